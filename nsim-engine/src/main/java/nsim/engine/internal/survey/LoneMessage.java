package nsim.engine.internal.survey;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.Simulation;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.mgen.MgenProgram;
import nsim.mgen.internal.ParameterValues;
import nsim.routing.Congestion;
import nsim.routing.Hop;
import nsim.routing.Routing;

/**
 * One message from rank 0 on an otherwise idle machine. It is simulated, not reckoned, so that it
 * cannot disagree with a run.
 *
 * @param route that of its first packet
 * @param picos from the start of the sending call to the arrival of the last tail
 */
public record LoneMessage(List<IdleWalk.Step> route, long picos) {
  public static LoneMessage send(
      Machine machine, int source, int destination, long bytes, long seed) {
    int from = machine.fabric().nics().endpoint(source, 0);
    int to = machine.fabric().nics().endpoint(destination, 0);
    // A routing that never arrives is refused here, before it can hang the simulation.
    List<IdleWalk.Step> anyRoute = IdleWalk.route(machine, from, to, seed);
    Witness witness = new Witness(machine.routing());
    MgenProgram program =
        mgen -> {
          if (mgen.rank() == 0) mgen.send(1, bytes, 0);
          else mgen.recv(0, 0);
        };
    RunResult run =
        new Simulation(
                machine.withRouting(witness),
                new Placement(new int[] {source, destination}, machine.topology().nodes()),
                () -> program,
                new ParameterValues(Map.of()),
                new RunOptions(Engine.WINDOW, new Parallelism(1, 1, false), seed, Time.NEVER))
            .run();
    if (run.outcome() != Outcome.FINISHED) {
      throw new InputException("--route", "the message never arrives; nsim run would tell why");
    }
    return new LoneMessage(
        witness.firstRandom.isPresent()
            ? IdleWalk.route(machine, from, to, witness.firstRandom.getAsLong())
            : anyRoute,
        run.job().messages().latencies().most());
  }

  /** Notes the random bits that the first packet gets. */
  private static final class Witness implements Routing {
    private final Routing routing;
    private OptionalLong firstRandom = OptionalLong.empty();

    Witness(Routing routing) {
      this.routing = routing;
    }

    @Override
    public int initialState(int sourceNode, int destinationNode, long random) {
      if (firstRandom.isEmpty()) firstRandom = OptionalLong.of(random);
      return routing.initialState(sourceNode, destinationNode, random);
    }

    @Override
    public void route(Hop hop) {
      routing.route(hop);
    }

    @Override
    public boolean revisesAtSource() {
      return routing.revisesAtSource();
    }

    @Override
    public int reviseAtSource(int router, int destinationNode, int state, Congestion congestion) {
      return routing.reviseAtSource(router, destinationNode, state, congestion);
    }
  }
}
