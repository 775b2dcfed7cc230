package nsim.routing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.LongToIntFunction;
import nsim.routing.testing.RoutingContract;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.internal.testing.SampleTopologies;
import org.junit.jupiter.api.Test;

/** The contract names the fault of each broken routing. Port 0 leads up, and port 1 down. */
class RoutingContractTest {
  private static final Topology RING = SampleTopologies.create("torus shape=5");
  private static final Topology LINE = SampleTopologies.create("mesh shape=5");

  private record Algorithm(int least, IntFunction<Routing> byChannels) implements RoutingAlgorithm {
    @Override
    public String name() {
      return "trial";
    }

    @Override
    public boolean fits(Topology topology) {
      return true;
    }

    @Override
    public int leastVirtualChannels(Topology topology) {
      return least;
    }

    @Override
    public Routing create(Topology topology, int channels, Settings settings) {
      return byChannels.apply(channels);
    }
  }

  /** Claims to keep order, and draws its first state. */
  private record Ordered(LongToIntFunction draw, Routing routing) implements Routing {
    @Override
    public int initialState(int source, int destination, long random) {
      return draw.applyAsInt(random);
    }

    @Override
    public void route(Hop hop) {
      routing.route(hop);
    }

    @Override
    public boolean keepsOrder() {
      return true;
    }
  }

  private static int towards(Hop hop) {
    return hop.destination() > hop.router() ? 0 : 1;
  }

  private static void assertBreach(Topology topology, Algorithm algorithm, String... message) {
    assertThatThrownBy(() -> RoutingContract.check(algorithm, topology, ""))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(message);
  }

  private static void assertBreach(Topology topology, Routing routing, String... message) {
    assertBreach(topology, new Algorithm(2, _ -> routing), message);
  }

  @Test
  void offersMustExist() {
    assertBreach(LINE, _ -> {}, "offers no way at router 0 for node 1");
    assertBreach(LINE, hop -> hop.offer(1, 0, 1, 0), "port 1, which has no cable");
    assertBreach(LINE, hop -> hop.offer(2, 0, 1, 0), "port 2, which has no cable");
    assertBreach(LINE, hop -> hop.offer(towards(hop), 1, 2, 0), "channel 2, which does not exist");
    assertBreach(LINE, hop -> hop.offer(towards(hop), 0, 0, 0), "offers 0 channels");
    assertBreach(LINE, hop -> hop.offer(towards(hop), 0, 1, 1 << 24), "STATE_BITS");
  }

  @Test
  void everyRouteMustEndEvenIfItsStateNeverRepeats() {
    assertBreach(RING, hop -> hop.offer(hop.router() % 2, 0, 1, 0), "circles");
    assertBreach(RING, hop -> hop.offer(hop.router() % 2, 0, 1, hop.state() + 1), "circles");
  }

  @Test
  void aRoutingMayKeepNoState() {
    AtomicInteger calls = new AtomicInteger();
    assertBreach(LINE, hop -> hop.offer(towards(hop), calls.getAndIncrement() % 2, 1, 0), "again");
  }

  @Test
  void aRingWithNoDatelineDeadlocks() {
    assertBreach(
        RING,
        hop -> hop.offer(0, 0, 1, 0),
        "deadlock",
        "router 0 port 0 channel 0, router 1 port 0 channel 0");
  }

  @Test
  void aFaultThatNeedsSpareChannelsIsFound() {
    assertBreach(
        RING,
        new Algorithm(1, channels -> hop -> hop.offer(channels < 3 ? towards(hop) : 0, 0, 1, 0)),
        "virtual-channels=3",
        "deadlock");
  }

  /** Going always up has a cycle, which is harmless beside an escape with a dateline. */
  @Test
  void anEscapeHelpsOnlyIfItsChannelIsNotAlsoOfferedOtherwise() {
    IntFunction<Routing> alsoFrom =
        first ->
            hop -> {
              hop.offer(0, first, 3 - first, 0);
              hop.offerEscape(0, hop.destination() > hop.router() ? 1 : 0, 0);
            };
    RoutingContract.check(new Algorithm(3, _ -> alsoFrom.apply(2)), RING, "");
    assertBreach(RING, new Algorithm(3, _ -> alsoFrom.apply(0)), "deadlock");
  }

  @Test
  void aRouteThatNeverWrapsIsSoundButNotMinimal() {
    Algorithm straight = new Algorithm(1, _ -> hop -> hop.offer(towards(hop), 0, 1, 0));
    RoutingContract.checkMinimal(straight, LINE, "");
    RoutingContract.check(straight, RING, "");
    assertThatThrownBy(() -> RoutingContract.checkMinimal(straight, RING, ""))
        .hasMessageContaining("from node 0 to node 3 has 3 hops, not 2");
  }

  @Test
  void keepsOrderMustBeTrue() {
    Routing byState = hop -> hop.offer(towards(hop), hop.state(), 1, hop.state());
    RoutingContract.check(new Algorithm(2, _ -> new Ordered(_ -> 1, byState)), LINE, "");
    assertBreach(LINE, new Ordered(bits -> (int) bits & 1, byState), "keepsOrder", "routes");
    assertBreach(
        LINE, new Ordered(_ -> 0, hop -> hop.offer(towards(hop), 0, 2, 0)), "several channels");
  }

  @Test
  void aDetourThatOnlyABusyPortCausesIsFollowed() {
    Routing routing =
        new Routing() {
          @Override
          public void route(Hop hop) {
            hop.offer(hop.state() == 0 ? towards(hop) : 0, 0, 1, hop.state());
          }

          @Override
          public boolean revisesAtSource() {
            return true;
          }

          @Override
          public int reviseAtSource(int router, int destination, int state, Congestion queues) {
            return queues.backlog(1) > queues.backlog(0) ? 1 : 0;
          }
        };
    assertBreach(RING, routing, "deadlock");
  }
}
