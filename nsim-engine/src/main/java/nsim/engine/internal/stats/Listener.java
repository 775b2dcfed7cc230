package nsim.engine.internal.stats;

/**
 * Takes a run's detailed statistics as they become final, on one thread, each kind in time order.
 */
public interface Listener {
  /** Takes nothing. */
  Listener NONE = new Listener() {};

  default void interval(Interval interval) {}

  default void linkInterval(LinkInterval link) {}

  default void passage(PacketMove passage) {}

  default void span(JournalEntry.Span span) {}

  default void message(MessageTimes message) {}

  /** Nothing more comes for a while. */
  default void flush() {}
}
