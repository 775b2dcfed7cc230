package nsim.cli.internal;

import nsim.engine.internal.Outcome;

/** The exit statuses that scripts rely on. */
final class ExitStatus {
  static final int FINISHED = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int DEADLOCK = 3;
  static final int STOPPED = 4;
  static final int INTERRUPTED = 130;

  private ExitStatus() {}

  static int of(Outcome outcome) {
    return switch (outcome) {
      case FINISHED -> FINISHED;
      case FAILED -> FAULT;
      case DEADLOCK -> DEADLOCK;
      case STOPPED -> STOPPED;
      case INTERRUPTED -> INTERRUPTED;
    };
  }
}
