package nsim.benchmarks.speed;

import java.util.List;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;

/**
 * Piles up messages at rank 0, each with a tag of its own, and then has ranks 0 and 1 bounce a
 * message that must be matched past them. It needs three ranks or more.
 */
public final class Backlog implements MgenProgram {
  static final List<String> RECEIVES = List.of("source-and-tag", "any-source", "any-tag");

  private static final int BOUNCED = 0;
  private static final int PILED = 1;
  private static final int FIRST_PILED = 2;

  @Override
  public void run(Mgen mgen) {
    int unmatched = mgen.parameters().integer("unmatched", 0, 0, 100_000_000);
    int iterations = mgen.parameters().integer("iterations", 1, 1, Integer.MAX_VALUE);
    String receive = mgen.parameters().choice("receive", RECEIVES.getFirst(), RECEIVES);
    int source = receive.equals("any-source") ? Mgen.ANY_SOURCE : 1;
    int tag = receive.equals("any-tag") ? Mgen.ANY_TAG : BOUNCED;
    // A receive of any tag would match a message that rank 1 had piled up.
    int firstSender = tag == Mgen.ANY_TAG ? 2 : 1;

    if (mgen.rank() >= firstSender) {
      for (int message = mgen.rank() - firstSender;
          message < unmatched;
          message += mgen.size() - firstSender) {
        mgen.send(0, 8, FIRST_PILED + message);
      }
      mgen.send(0, 8, PILED);
    }
    if (mgen.rank() == 1) {
      for (int trip = 0; trip < iterations; trip++) {
        mgen.recv(0, BOUNCED);
        mgen.send(0, 8, BOUNCED);
      }
    } else if (mgen.rank() == 0) {
      for (int sender = firstSender; sender < mgen.size(); sender++) mgen.recv(sender, PILED);
      for (int trip = 0; trip < iterations; trip++) {
        mgen.send(1, 8, BOUNCED);
        if (mgen.recv(source, tag).tag() != BOUNCED) {
          throw new IllegalStateException("a piled message was matched");
        }
      }
      for (int message = 0; message < unmatched; message++) {
        mgen.recv(Mgen.ANY_SOURCE, Mgen.ANY_TAG);
      }
    }
  }
}
