package nsim.engine.pdes;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A seeded model that leans on ties: tokens wander over a random graph with small whole delays,
 * linger with no delay, and now and then sleep for long. What a process does depends on its past.
 */
final class Wanderers extends EventModel<Wanderers.Memory> {
  record Memory(long hash) {}

  private final int[][] targets;
  private final long[][] delays;
  private final boolean[] broadcasts;
  private final long[] outputs;

  private Wanderers(SplittableRandom random, int processes, long seed) {
    super(processes, random.nextInt(1, 5), seed);
    targets = new int[processes][];
    delays = new long[processes][];
    broadcasts = new boolean[processes];
    outputs = new long[processes];
    for (int process = 0; process < processes; process++) {
      targets[process] = random.ints(random.nextInt(1, 4), 0, processes).toArray();
      delays[process] =
          random.longs(targets[process].length, lookahead(), lookahead() + 4).toArray();
      broadcasts[process] = seed % 3 == 0 && random.nextInt(5) == 0;
    }
  }

  static Wanderers seeded(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Wanderers(random, random.nextInt(1, 30), seed);
  }

  @Override
  public void channels(int process, Channels channels) {
    if (broadcasts[process]) channels.toAll();
    for (int index = 0; index < targets[process].length; index++) {
      channels.to(targets[process][index], delays[process][index]);
    }
  }

  @Override
  protected Memory start(Event event) {
    event.schedule(event.process(), event.random().nextInt(6), 0, event.random().nextInt(25), 0);
    return new Memory(0);
  }

  @Override
  protected Memory handle(Memory memory, Event event) {
    long hash =
        Randomness.at(memory.hash() + event.source(), event.time() + event.random().nextInt(3));
    event.publish(hash, 0, 0);
    if (event.first() > 0) sendOn(event, new SplittableRandom(hash));
    return new Memory(hash);
  }

  private void sendOn(Event event, SplittableRandom random) {
    int process = event.process();
    int way = random.nextInt(targets[process].length);
    long extra = random.nextInt(80) == 0 ? 1_000_000_000 : random.nextInt(3);
    if (random.nextInt(4) == 0) {
      event.schedule(process, extra, 1, event.first() - 1, 0);
    } else if (broadcasts[process]) {
      event.schedule(random.nextInt(processes()), lookahead() + extra, 2, event.first() - 1, 0);
    } else {
      event.schedule(targets[process][way], delays[process][way] + extra, 3, event.first() - 1, 0);
    }
  }

  @Override
  protected void commit(int process, long first, long second, long third) {
    outputs[process] = Randomness.at(outputs[process], first);
  }

  List<Long> results() {
    return List.of(events(), digest(), (long) Arrays.hashCode(outputs));
  }
}
