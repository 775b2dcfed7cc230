package nsim.engine.pdes;

/**
 * The behaviour of the processes of one partition. One thread at a time calls it, so it may hold
 * scratch space; the state of a process belongs to the model.
 *
 * <p>A process must act the same whether it learns of an input early or just in time. Inputs from
 * one sender with the same port and time come in the order in which they were sent; nothing else
 * about their order is promised.
 */
public interface Processes {
  /**
   * Takes an input for a time that the process has not yet reached.
   *
   * @return the time at which the process must now be advanced, if that may be earlier than it last
   *     said; otherwise {@link Time#NEVER}
   */
  long receive(int process, long time, int port, long first, long second, long third, long fourth);

  /**
   * Runs all of the process's events before the limit.
   *
   * @return the time of its next event, or {@link Time#NEVER}
   */
  long advance(int process, long limit);

  /**
   * Returns a copy of all that a process's inputs and uncertain events can change, its statistics
   * and random streams included. Copies of equal states must be equal. Only engines that speculate,
   * and area remapping, call it.
   */
  Object save(int process);

  /** Puts a process back as it was saved. The same copy may be restored again later. */
  void restore(int process, Object saved);

  /** A hint that these processes will be advanced shortly, so their state is worth loading. */
  default void prefetch(int[] processes, int from, int to) {}

  /** Takes what a process gave to {@link Context#publish}, once it is certain to stand. */
  default void commit(int process, long first, long second, long third) {}

  /** Is told, on the coordinating thread, that no more calls will come. */
  default void close() {}
}
