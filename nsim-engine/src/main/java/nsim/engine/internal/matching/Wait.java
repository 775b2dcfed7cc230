package nsim.engine.internal.matching;

import java.util.List;

/** What a suspended rank is waiting for, unless it only waits for its node to reach its clock. */
public sealed interface Wait
    permits Operation, Wait.ForAny, Wait.ForMessage, Wait.ForSendQueue, Wait.ForTimeOrTransfer {
  /** Describes what the rank waits for, for the report of a deadlock. */
  String describe();

  record ForAny(List<Operation> operations) implements Wait {
    @Override
    public String describe() {
      return "any of %d requests, the first being %s"
          .formatted(operations.size(), operations.getFirst().describe());
    }
  }

  record ForMessage(MatchPattern pattern) implements Wait {
    @Override
    public String describe() {
      return pattern.describe();
    }
  }

  record ForSendQueue() implements Wait {
    @Override
    public String describe() {
      return "room in its send queue";
    }
  }

  record ForTimeOrTransfer(long until) implements Wait {
    @Override
    public String describe() {
      return "its messages";
    }
  }
}
