package nsim.cli.internal.trace.simgrid;

import nsim.mgen.Communicator;

/** The messages to a rank from a source with a tag. Either of those may be a wildcard. */
record Mailbox(int rank, int source, int tag) {
  boolean isExact() {
    return source != Communicator.ANY_SOURCE && tag != Communicator.ANY_TAG;
  }

  Mailbox fromAny() {
    return new Mailbox(rank, Communicator.ANY_SOURCE, tag);
  }

  Mailbox whole() {
    return new Mailbox(rank, Communicator.ANY_SOURCE, Communicator.ANY_TAG);
  }

  boolean takes(Mailbox message) {
    return (source == Communicator.ANY_SOURCE || source == message.source)
        && (tag == Communicator.ANY_TAG || tag == message.tag);
  }
}
