package nsim.engine.internal.matching;

import nsim.mgen.Communicator;
import nsim.mgen.internal.Contexts;

/** Which messages a receive or probe takes. The source is a world rank; both may be wildcards. */
public record MatchPattern(long context, int source, int tag) {
  /** The ways in which a pattern can be vague: not at all, in source, in tag, or in both. */
  static final int FORMS = 4;

  /** The pattern of one form that takes a message. */
  static MatchPattern taking(Envelope message, int form) {
    return new MatchPattern(
        message.label().context(),
        (form & 1) == 0 ? message.sender() : Communicator.ANY_SOURCE,
        (form & 2) == 0 ? message.label().tag() : Communicator.ANY_TAG);
  }

  int form() {
    return (source == Communicator.ANY_SOURCE ? 1 : 0) + (tag == Communicator.ANY_TAG ? 2 : 0);
  }

  public boolean takes(Envelope message) {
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
