package nsim.cli.internal.trace.simgrid;

import nsim.mgen.Communicator;
import nsim.mgen.Message;
import nsim.mgen.Mgen;
import nsim.mgen.internal.World;
import org.jspecify.annotations.Nullable;

/** Makes the calls of one rank's script. */
final class SimGridReplay {
  private final Script script;
  private final Pairing pairing;
  private final World world;
  private final int rank;
  private final Requests requests;
  private int line;

  SimGridReplay(Script script, Pairing pairing, Mgen mgen) {
    this.script = script;
    this.pairing = pairing;
    world = (World) mgen;
    rank = mgen.rank();
    requests = new Requests(mgen);
  }

  void run() {
    world.pacer().describeWaits(awaited -> awaited + " (" + script.origin(line) + ")");
    script.forEach(
        step -> {
          line = step.line;
          if (step.action.isCollective()) collective(step);
          else pointToPoint(step);
        });
  }

  private void pointToPoint(Script.Step step) {
    switch (step.action) {
      case COMPUTE -> world.computePicos(step.amount(0));
      case SEND, SSEND -> world.send(step.integer(0), message(step), step.integer(1));
      case ISEND, ISSEND ->
          requests.add(
              new Requests.Name(rank, step.integer(0), step.integer(1)),
              world.isend(step.integer(0), message(step), step.integer(1)));
      case RECV -> world.recv(step.integer(0), tag(step.integer(1)));
      case IRECV ->
          requests.add(
              new Requests.Name(step.integer(0), rank, step.integer(1)),
              world.irecv(source(step), tag(step.integer(1))));
      case SENDRECV -> world.sendrecv(step.integer(0), step.amount(2), 0, step.integer(1), tag(0));
      case WAIT -> requests.await(name(step));
      case TEST -> requests.test(name(step));
      case WAITALL -> requests.awaitAll();
      case WAITANY -> requests.awaitAny();
      case POLL -> world.testAll();
      default -> throw new IllegalArgumentException(step.action + " is a collective");
    }
  }

  private void collective(Script.Step step) {
    int root = step.integer(0);
    int size = world.size();
    switch (step.action) {
      case BARRIER -> world.barrier();
      case BCAST -> world.bcast(step.amount(1), root);
      case REDUCE -> world.reduce(step.amount(1), root);
      case ALLREDUCE -> world.allreduce(step.amount(1));
      case SCAN -> world.scan(step.amount(1));
      case EXSCAN -> world.exscan(step.amount(1));
      case ALLTOALL -> world.alltoall(step.amount(1));
      case ALLGATHER -> world.allgather(step.amount(1));
      case GATHER -> world.gather(step.amount(1), root);
      case SCATTER -> world.scatter(step.amount(1), root);
      case GATHERV -> world.gatherv(step.amount(1), root);
      case SCATTERV -> world.scatterv(rank == root ? step.amounts(1, size) : null, root);
      case ALLGATHERV -> world.allgatherv(step.amounts(1, size));
      case REDUCESCATTER -> world.reduceScatter(step.amounts(1, size));
      case ALLTOALLV -> world.alltoallv(step.amounts(1, size), step.amounts(1 + size, size));
      default -> throw new IllegalArgumentException(step.action + " is no collective");
    }
  }

  private static Message message(Script.Step step) {
    Message message = Message.of(step.amount(2));
    boolean synchronous = step.action == Action.SSEND || step.action == Action.ISSEND;
    return synchronous ? message.rendezvous(true) : message;
  }

  private int source(Script.Step step) {
    if (step.integer(0) != Script.UNSURE) return step.integer(0);
    return pairing.isWildcard(rank, step.integer(1))
        ? Communicator.ANY_SOURCE
        : Communicator.NO_RANK;
  }

  private int tag(int recorded) {
    return pairing.ignoresTags(rank) ? Communicator.ANY_TAG : recorded;
  }

  private static Requests.@Nullable Name name(Script.Step step) {
    return step.count() == 0
        ? null
        : new Requests.Name(step.integer(0), step.integer(1), step.integer(2));
  }
}
