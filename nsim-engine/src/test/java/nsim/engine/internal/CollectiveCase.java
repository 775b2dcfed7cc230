package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import nsim.mgen.Algorithm;
import nsim.mgen.Collective;
import nsim.mgen.Collectives;
import nsim.mgen.Communicator;

/** One collective call: how to make it, what it must return, and what it must send. */
record CollectiveCase(Collective collective, Algorithm algorithm, int ranks, int root, long bytes) {
  static final int SEGMENT = 64;

  /** Does not commute, and spoils both of its operands. */
  private static final BinaryOperator<StringBuilder> JOIN =
      (lower, higher) -> {
        lower.append(higher);
        higher.setLength(0);
        return lower;
      };

  void callWithValues(Communicator communicator) {
    Collectives calls = communicator.using(algorithm);
    int rank = communicator.rank();
    StringBuilder own = new StringBuilder("<" + rank + ">");
    List<StringBuilder> forEach = each(to -> new StringBuilder("<" + rank + "to" + to + ">"));
    Object result =
        switch (collective) {
          case BARRIER -> {
            calls.barrier();
            yield null;
          }
          case BCAST -> calls.bcast(bytes, root, own);
          case REDUCE -> calls.reduce(bytes, root, own, JOIN);
          case ALLREDUCE -> calls.allreduce(bytes, own, JOIN);
          case GATHER -> calls.gather(bytes, root, own);
          case GATHERV -> calls.gatherv(bytes + rank, root, own);
          case SCATTER -> calls.scatter(bytes, root, forEach);
          case SCATTERV -> calls.scatterv(rank == root ? rising() : null, root, forEach);
          case ALLGATHER -> calls.allgather(bytes, own);
          case ALLGATHERV -> calls.allgatherv(rising(), own);
          case ALLTOALL -> calls.alltoall(bytes, forEach);
          case ALLTOALLV -> calls.alltoallv(toHigher(rank), fromLower(rank), forEach);
          case REDUCE_SCATTER -> calls.reduceScatter(bytes, forEach, JOIN);
          case SCAN -> calls.scan(bytes, own, JOIN);
          case EXSCAN -> calls.exscan(bytes, own, JOIN);
        };
    assertThat(String.valueOf(result))
        .as("%s on rank %d", this, rank)
        .isEqualTo(String.valueOf(expected(rank)));
    assertThat(own).hasToString("<" + rank + ">");
  }

  void callWithSizes(Communicator communicator) {
    Collectives calls = communicator.using(algorithm);
    int rank = communicator.rank();
    switch (collective) {
      case BARRIER -> calls.barrier();
      case BCAST -> calls.bcast(bytes, root);
      case REDUCE -> calls.reduce(bytes, root);
      case ALLREDUCE -> calls.allreduce(bytes);
      case GATHER -> calls.gather(bytes, root);
      case GATHERV -> calls.gatherv(bytes + rank, root);
      case SCATTER -> calls.scatter(bytes, root);
      case SCATTERV -> calls.scatterv(rising(), root);
      case ALLGATHER -> calls.allgather(bytes);
      case ALLGATHERV -> calls.allgatherv(rising());
      case ALLTOALL -> calls.alltoall(bytes);
      case ALLTOALLV -> calls.alltoallv(toHigher(rank), fromLower(rank));
      case REDUCE_SCATTER ->
          calls.reduceScatter(each(_ -> bytes).stream().mapToLong(size -> size).toArray());
      case SCAN -> calls.scan(bytes);
      case EXSCAN -> calls.exscan(bytes);
    }
  }

  private Object expected(int rank) {
    List<String> all = each(from -> "<" + from + ">");
    List<String> forRank = each(from -> "<" + from + "to" + rank + ">");
    return switch (collective) {
      case BARRIER -> null;
      case BCAST -> all.get(root);
      case REDUCE -> rank == root ? String.join("", all) : null;
      case ALLREDUCE -> String.join("", all);
      case GATHER, GATHERV -> rank == root ? all : List.of();
      case SCATTER, SCATTERV -> forRank.get(root);
      case ALLGATHER, ALLGATHERV -> all;
      case ALLTOALL -> forRank;
      case ALLTOALLV -> each(from -> from <= rank ? forRank.get(from) : null);
      case REDUCE_SCATTER -> String.join("", forRank);
      case SCAN -> String.join("", all.subList(0, rank + 1));
      case EXSCAN -> rank == 0 ? null : String.join("", all.subList(0, rank));
    };
  }

  long messages() {
    long others = ranks - 1;
    return switch (algorithm) {
      case BINOMIAL, LINEAR -> others;
      case TREE -> 2 * others;
      case DISSEMINATION, BRUCK -> ranks * steps();
      case PIPELINE -> others * Math.ceilDiv(bytes, SEGMENT);
      case SCATTER_ALLGATHER -> others + ranks * others;
      case RING -> ranks * others * (collective == Collective.ALLREDUCE ? 2 : 1);
      case PAIRWISE, SPREAD -> ranks * others / (collective == Collective.ALLTOALLV ? 2 : 1);
      case RABENSEIFNER -> 2 * spare() + 2 * power() * halvings();
      case RECURSIVE_DOUBLING, RECURSIVE_HALVING ->
          collective == Collective.SCAN || collective == Collective.EXSCAN
              ? ranks * steps() - (1L << steps()) + 1
              : 2 * spare() + power() * halvings();
    };
  }

  /** In a binomial tree, the block for a place crosses as many edges as the place has bits set. */
  long payloadBytes() {
    long others = ranks - 1;
    long rising = LongStream.of(rising()).sum();
    long bits = IntStream.range(0, ranks).map(Integer::bitCount).sum();
    return switch (collective) {
      case BARRIER -> 0;
      case BCAST ->
          others * bytes + (algorithm == Algorithm.SCATTER_ALLGATHER ? scatteredPieces() : 0);
      case REDUCE, SCAN, EXSCAN, ALLTOALLV -> messages() * bytes;
      case ALLREDUCE ->
          bytes * (algorithm == Algorithm.RECURSIVE_DOUBLING ? messages() : 2 * others);
      case GATHER, SCATTER -> bytes * (algorithm == Algorithm.BINOMIAL ? bits : others);
      case GATHERV, SCATTERV -> rising - bytes - root;
      case ALLGATHER -> bytes * ranks * others;
      case ALLGATHERV -> rising * others;
      case ALLTOALL -> bytes * ranks * (algorithm == Algorithm.BRUCK ? bits : others);
      case REDUCE_SCATTER ->
          bytes * (ranks * others + (algorithm == Algorithm.PAIRWISE ? 0 : spare()));
    };
  }

  private long scatteredPieces() {
    return IntStream.range(0, ranks)
        .mapToLong(
            rank ->
                (bytes + ranks - 1 - rank)
                    / ranks
                    * Integer.bitCount((rank - root + ranks) % ranks))
        .sum();
  }

  private long steps() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(ranks - 1);
  }

  private long power() {
    return Integer.highestOneBit(ranks);
  }

  private long halvings() {
    return Long.numberOfTrailingZeros(power());
  }

  private long spare() {
    return ranks - power();
  }

  private long[] rising() {
    return LongStream.range(bytes, bytes + ranks).toArray();
  }

  private long[] toHigher(int rank) {
    return IntStream.range(0, ranks).mapToLong(to -> to >= rank ? bytes : 0).toArray();
  }

  private long[] fromLower(int rank) {
    return IntStream.range(0, ranks).mapToLong(from -> from <= rank ? bytes : 0).toArray();
  }

  private <T> List<T> each(IntFunction<T> maker) {
    return IntStream.range(0, ranks).mapToObj(maker).toList();
  }
}
