package nsim.engine.pdes;

/**
 * A fixed set of logical processes, numbered from 0, that affect each other only by timestamped
 * inputs. The kernel decides how far each may advance; the process decides what happens.
 */
public interface Model {
  /** Returns the number of processes. */
  int processes();

  /**
   * Returns the least delay, above 0, from an event to an input that it sends to another process.
   */
  long lookahead();

  /** Returns the time of a process's first event, or {@link Time#NEVER}. */
  long firstTime(int process);

  /** Returns the behaviour of one partition's processes. It is called once for each partition. */
  Processes open(Context context);
}
