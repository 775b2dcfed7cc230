package nsim.examples.internal;

import nsim.mgen.Message;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import nsim.mgen.Status;

/**
 * Rank 0 hands each task to whichever worker has just returned a result, so the schedule depends on
 * the network. A task's number travels as a payload, and the worker records it.
 */
final class MasterWorker implements MgenProgram {
  private static final int MASTER = 0;
  private static final int TASK = 0;
  private static final int RESULT = 1;
  private static final int STOP = 2;

  @Override
  public void run(Mgen mgen) {
    int tasks = mgen.parameters().integer("tasks", 2048, 0, Integer.MAX_VALUE);
    long bytes = mgen.parameters().bytes("bytes", 4096);
    double compute = mgen.parameters().nanos("compute", 20_000);
    if (mgen.size() == 1) {
      throw mgen.parameters().refuse("tasks", "they need a worker; give 2 ranks or more");
    }
    double[] lengths = mgen.sharedRandom("lengths", random -> random.doubles(tasks).toArray());
    if (mgen.rank() == MASTER) master(mgen, tasks, bytes);
    else work(mgen, lengths, bytes, compute);
  }

  private static void master(Mgen mgen, int tasks, long bytes) {
    int next = 0;
    int busy = 0;
    for (int unasked = 1; unasked < mgen.size() || busy > 0; ) {
      int worker;
      if (unasked < mgen.size()) {
        worker = unasked++;
      } else {
        worker = mgen.recv(Mgen.ANY_SOURCE, RESULT).source();
        busy--;
      }
      if (next < tasks) {
        mgen.send(worker, Message.of(bytes).payload(next++), TASK);
        busy++;
      } else {
        mgen.send(worker, 0, STOP);
      }
    }
  }

  private static void work(Mgen mgen, double[] lengths, long bytes, double compute) {
    while (true) {
      Status order = mgen.recv(MASTER, Mgen.ANY_TAG);
      if (order.tag() == STOP) return;
      int task = order.payload(Integer.class);
      mgen.record("task", task);
      mgen.computeNanos(compute * (0.5 + lengths[task]));
      mgen.send(MASTER, bytes, RESULT);
    }
  }
}
