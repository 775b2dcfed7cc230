package nsim.engine.internal.rank;

import java.util.List;
import nsim.engine.internal.matching.MatchPattern;
import nsim.engine.internal.matching.Operation;

/** What a suspended rank is waiting for, unless it only waits for its node to reach its clock. */
sealed interface Wait {
  /** Describes what the rank waits for, for the report of a deadlock. */
  String describe();

  record ForOne(Operation operation) implements Wait {
    @Override
    public String describe() {
      return operation.describe();
    }
  }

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
