package nsim.engine.internal.observe;

/** Something that looks at a run now and then. All processes of a run call it together. */
public interface Observer {
  /** The time before which it next wants to look. */
  long nextTime();

  /** Looks, with every event before {@link #nextTime} done and more to come. */
  void look();

  /** Looks for the last time, at a run that ended at this time. */
  void finish(long end);
}
