package nsim.engine.internal.matching;

import org.jspecify.annotations.Nullable;

/**
 * A place in a queue, which is a circular doubly linked list and is known by its oldest link. So a
 * queue takes no memory of its own, and a link can leave from anywhere in it.
 *
 * @param <L> the subclass
 */
abstract class Link<L extends Link<L>> {
  private Link<L> older = this;
  private Link<L> newer = this;

  /** Adds a new link to the end of the queue that begins with this one, and returns the queue. */
  final L append(Link<L> link) {
    link.older = older;
    link.newer = this;
    older.newer = link;
    older = link;
    return self();
  }

  /** Takes a link out of the queue that begins with this one, and returns what is left. */
  final @Nullable L without(Link<L> link) {
    link.older.newer = link.newer;
    link.newer.older = link.older;
    return equals(link) ? after(link) : self();
  }

  /** The link that follows one in the queue that begins with this, or null at its end. */
  final @Nullable L after(Link<L> link) {
    return equals(link.newer) ? null : link.newer.self();
  }

  @SuppressWarnings("unchecked") // Every link is an L.
  private L self() {
    return (L) this;
  }
}
