package nsim.engine.internal.matching;

import java.util.List;

/** What a suspended rank is waiting for, unless it only waits for its node to reach its clock. */
public sealed interface Wait
    permits Operation, Wait.ForAny, Wait.ForMessage, Wait.ForSendQueue, Wait.ForTimeOrTransfer {
  /** Describes what the rank waits for, for the report of a deadlock. */
  String describe();

  /** The first of several operations to complete. */
  record ForAny(List<Operation> operations) implements Wait {
    @Override
    public String describe() {
      return "any of %d requests, the first being %s"
          .formatted(operations.size(), operations.getFirst().describe());
    }
  }

  /** A message that a blocking probe would see. */
  record ForMessage(MatchPattern pattern) implements Wait {
    @Override
    public String describe() {
      return pattern.describe();
    }
  }

  /** One of the rank's messages to leave its NIC. */
  record ForSendQueue() implements Wait {
    @Override
    public String describe() {
      return "room in its send queue";
    }
  }

  /** In a trace's replay, a time or the completion of any operation. */
  record ForTimeOrTransfer(long until) implements Wait {
    @Override
    public String describe() {
      return "its messages";
    }
  }
}
