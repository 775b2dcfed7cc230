package nsim.engine.pdes.internal.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The processes that share a run, as one of them sees them. Every method but the first two must be
 * called by all of them, in the same order, from one thread at a time.
 */
public interface Peers {
  /** A run in one process. */
  Peers ALONE =
      new Peers() {
        @Override
        public int index() {
          return 0;
        }

        @Override
        public int count() {
          return 1;
        }

        @Override
        public <T extends Serializable> List<T> gather(T value) {
          return List.of(value);
        }

        @Override
        public <T extends Serializable> List<T> allGather(T value) {
          return List.of(value);
        }
      };

  int index();

  int count();

  /** Returns every process's value to the first process, in order, and nothing to the others. */
  <T extends Serializable> List<T> gather(T value);

  /** Returns every process's value to every process, in order. */
  <T extends Serializable> List<T> allGather(T value);

  /** The process that prints and writes. */
  default boolean isFirst() {
    return index() == 0;
  }

  default long sum(long value) {
    return allGather(value).stream().mapToLong(Long::longValue).sum();
  }

  default long max(long value) {
    return Collections.max(allGather(value));
  }

  /** Returns all processes' lists, joined, to the first process. */
  default <T extends Serializable> List<T> gatherAll(List<T> items) {
    return gather(new ArrayList<>(items)).stream().flatMap(List::stream).toList();
  }

  /** Which process holds one of so many logical processes. Each holds a block of them. */
  default int holderOf(int process, int processes) {
    return (int) ((long) process * count() / processes);
  }
}
