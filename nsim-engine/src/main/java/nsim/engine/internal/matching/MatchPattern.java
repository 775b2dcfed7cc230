package nsim.engine.internal.matching;

import nsim.mgen.Communicator;
import nsim.mgen.internal.Contexts;

/**
 * The communicator, source and tag that a receive or probe asks for. The source is a world rank.
 * The source and the tag may be wildcards.
 */
public record MatchPattern(long context, int source, int tag) {
  /**
   * The number of forms that a pattern can have: no wildcard (0), any source (1), any tag (2), or
   * both (3).
   */
  static final int WILDCARD_FORMS = 4;

  /** Returns the one pattern of the given wildcard form that matches the message. */
  static MatchPattern matching(Envelope message, int form) {
    return new MatchPattern(
        message.label().context(),
        (form & 1) == 0 ? message.sender() : Communicator.ANY_SOURCE,
        (form & 2) == 0 ? message.label().tag() : Communicator.ANY_TAG);
  }

  int form() {
    return (source == Communicator.ANY_SOURCE ? 1 : 0) + (tag == Communicator.ANY_TAG ? 2 : 0);
  }

  public boolean matches(Envelope message) {
    return context == message.label().context()
        && (source == Communicator.ANY_SOURCE || source == message.sender())
        && (tag == Communicator.ANY_TAG || tag == message.label().tag());
  }

  public String describe() {
    if (Contexts.isCollective(context)) return "a collective's message from rank " + source;
    return "a message from "
        + (source == Communicator.ANY_SOURCE ? "any rank" : "rank " + source)
        + " with "
        + (tag == Communicator.ANY_TAG ? "any tag" : "tag " + tag);
  }
}
