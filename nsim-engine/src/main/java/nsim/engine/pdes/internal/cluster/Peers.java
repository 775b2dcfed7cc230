package nsim.engine.pdes.internal.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The operating-system processes that share a run, as one of them sees them. Every method but the
 * first two is a collective call: all processes must make it, in the same order, from one thread at
 * a time.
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

  /** Whether this is the first process, which prints the output and writes the result files. */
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

  /**
   * Returns the operating-system process that simulates a logical process. Each has a consecutive
   * block of them.
   */
  default int holderOf(int process, int processes) {
    return (int) ((long) process * count() / processes);
  }
}
