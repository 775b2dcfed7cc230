package nsim.benchmarks.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;

/**
 * Short messages beside long ones. The even ranks form a random ring and pass one long message,
 * while the odd ranks form another and pass many short ones in turn.
 */
public final class MixedSizes implements MgenProgram {
  @Override
  public void run(Mgen mgen) {
    long longBytes = mgen.parameters().bytes("long", 1 << 20);
    long shortBytes = mgen.parameters().bytes("short", 8);
    int rounds = mgen.parameters().integer("rounds", 10);
    int kind = mgen.rank() % 2;
    List<Integer> ring =
        mgen.sharedRandom(
            "ring " + kind,
            random -> {
              List<Integer> ranks = new ArrayList<>();
              IntStream.range(0, mgen.size()).filter(rank -> rank % 2 == kind).forEach(ranks::add);
              Collections.shuffle(ranks, random);
              return ranks;
            });
    int place = ring.indexOf(mgen.rank());
    int next = ring.get((place + 1) % ring.size());
    int previous = ring.get((place + ring.size() - 1) % ring.size());
    for (int round = 0; round < (kind == 0 ? 1 : rounds); round++) {
      mgen.sendrecv(next, kind == 0 ? longBytes : shortBytes, 0, previous, 0);
    }
  }
}
