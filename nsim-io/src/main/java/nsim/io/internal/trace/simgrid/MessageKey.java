package nsim.io.internal.trace.simgrid;

import nsim.mgen.Communicator;

/**
 * Identifies the messages to one rank from a source with a tag, which this package calls a mailbox.
 * The source and the tag may be wildcards.
 */
record MessageKey(int rank, int source, int tag) {
  boolean isExact() {
    return source != Communicator.ANY_SOURCE && tag != Communicator.ANY_TAG;
  }

  MessageKey fromAny() {
    return new MessageKey(rank, Communicator.ANY_SOURCE, tag);
  }

  MessageKey whole() {
    return new MessageKey(rank, Communicator.ANY_SOURCE, Communicator.ANY_TAG);
  }

  boolean takes(MessageKey message) {
    return (source == Communicator.ANY_SOURCE || source == message.source)
        && (tag == Communicator.ANY_TAG || tag == message.tag);
  }
}
