package nsim.engine.pdes;

/**
 * A fixed set of logical processes, numbered from 0, that affect each other only by timestamped
 * inputs. The kernel decides how far each may advance; the process decides what happens. Most
 * models are easier to write as an {@link EventModel}.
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

  /**
   * Declares where a process may send inputs. Some protocols run further, or talk less, when they
   * know. By default it may send to any process.
   */
  default void channels(int process, Channels channels) {
    channels.toAll();
  }

  /**
   * Returns a behaviour for some of the processes. It is called at least once for each partition,
   * and again whenever processes migrate.
   */
  Processes open(Context context);
}
