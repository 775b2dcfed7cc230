package nsim.io.internal.run;

import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.diagnostics.Absence;
import nsim.engine.internal.diagnostics.Blocked;
import nsim.engine.internal.diagnostics.Caller;
import nsim.engine.internal.diagnostics.Disagreement;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.diagnostics.Refusal;
import nsim.engine.internal.diagnostics.Running;
import nsim.engine.internal.diagnostics.Unreceived;
import nsim.mgen.internal.text.Quantities;
import nsim.mpi.internal.RankExit;

/** Explains what went wrong in a run, in the terms of the user's program. */
final class Diagnosis {
  private static final int MOST_LISTED = 20;
  private static final int MOST_RUNNING = 4;
  private static final int MOST_FRAMES = 30;
  private static final int MOST_CAUSES = 5;
  private static final Pattern NOT_THE_PROGRAMS =
      Pattern.compile("nsim\\.(engine|io|cli|mgen|mpi)\\..*|jdk\\.internal\\..*");

  private final Consumer<Notice> notices;

  Diagnosis(Consumer<Notice> notices) {
    this.notices = notices;
  }

  void explain(RunResult run) {
    switch (run.outcome()) {
      case FINISHED -> leftOver(run);
      case DEADLOCK -> deadlock(run);
      case FAILED -> failure(run.job().failure().orElseThrow());
      case STOPPED ->
          notices.accept(
              Notice.error(
                  "stopped at --until, with " + run.job().unfinishedRanks() + " ranks unfinished"));
      case INTERRUPTED -> notices.accept(Notice.error("interrupted at " + nanos(run.end())));
    }
  }

  void sharedFields(List<String> fields) {
    if (fields.isEmpty()) return;
    list(
        Notice.warning(
            "all ranks share these static fields, so results may vary if one changes;"
                + " use instance fields, or mgen.shared for a table"),
        fields.size(),
        fields.stream());
  }

  /** Where some ranks are at this moment, as clauses to end a message with. */
  static String whereabouts(List<Running> ranks) {
    return ranks.stream()
        .limit(MOST_RUNNING)
        .map(Diagnosis::describe)
        .collect(Collectors.joining());
  }

  private static String describe(Running rank) {
    String doing =
        switch (rank.thread().getState()) {
          case BLOCKED, WAITING -> "waits for a Java lock or thread";
          case TIMED_WAITING -> "waits on the host's clock";
          default -> "is running";
        };
    return Stream.of(rank.thread().getStackTrace())
        .filter(Diagnosis::isProgramFrame)
        .findFirst()
        .map(frame -> "; rank " + rank.rank() + " " + doing + " at " + frame(frame))
        .orElse("");
  }

  private void deadlock(RunResult run) {
    long waiting = run.job().unfinishedRanks();
    list(
        Notice.error(
            "deadlock at %s: %d of %d ranks wait for what will never come"
                .formatted(nanos(run.end()), waiting, run.job().placement().ranks())),
        waiting,
        run
            .first(MOST_LISTED, run.job().ranks().blocked(), Comparator.comparingInt(Blocked::rank))
            .stream()
            .map(Diagnosis::describe));
    long held = run.peers().sum(run.network().heldPackets());
    if (held > 0) {
      notices.accept(
          Notice.error(
              held + " packets are stuck in routers: the routing is not free of deadlock"));
    }
    leftOver(run);
  }

  private static String describe(Blocked rank) {
    return "rank %d waits for %s since %s%s"
        .formatted(rank.rank(), rank.awaited(), nanos(rank.since()), place(rank.stack()));
  }

  /** The call into the simulator that the program made, and where it made it. */
  private static String place(List<StackTraceElement> stack) {
    int own = 0;
    while (own < stack.size() && !isProgramFrame(stack.get(own))) own++;
    return own == 0 || own == stack.size()
        ? ""
        : ", in " + stack.get(own - 1).getMethodName() + " at " + frame(stack.get(own));
  }

  private static String describe(Caller caller, String call) {
    return "rank %d called %s at %s%s"
        .formatted(
            caller.rank(),
            call,
            nanos(caller.time()),
            place(List.of(caller.site().getStackTrace())));
  }

  private void leftOver(RunResult run) {
    run.job().firstAbsence().ifPresent(this::absence);
    unreceived(run);
  }

  private void absence(Absence absence) {
    Caller caller = absence.caller();
    list(
        Notice.warning("rank " + absence.absentRank() + " never joined a collective call"),
        1,
        Stream.of(describe(caller, caller.call().signature().describe())));
  }

  private void disagreement(Disagreement disagreement) {
    Caller first = disagreement.first();
    Caller second = disagreement.second();
    list(
        Notice.error(String.valueOf(disagreement.getMessage())),
        2,
        Stream.of(
            describe(first, first.describe(second)), describe(second, second.describe(first))));
  }

  private void unreceived(RunResult run) {
    long count = run.peers().sum(run.job().ranks().unreceived().count());
    if (count == 0) return;
    list(
        Notice.warning(
            count + (count == 1 ? " message was" : " messages were") + " never received"),
        count,
        run
            .first(
                MOST_LISTED,
                run.job().ranks().unreceived(),
                Comparator.comparingInt(Unreceived::receiver))
            .stream()
            .map(
                message ->
                    "from rank %d to rank %d, %s, %d B"
                        .formatted(
                            message.sender(),
                            message.receiver(),
                            message.collective() ? "in a collective" : "tag " + message.tag(),
                            message.bytes())));
  }

  /** Gives a notice with the first few of so many items beneath it. */
  private void list(Notice heading, long count, Stream<String> items) {
    Stream<String> rest =
        count > MOST_LISTED ? Stream.of("and " + (count - MOST_LISTED) + " more") : Stream.empty();
    notices.accept(
        heading.with(Stream.concat(items.limit(MOST_LISTED), rest).map(item -> "  " + item)));
  }

  private void failure(Failure failure) {
    if (failure.thrown() instanceof Disagreement disagreement) {
      disagreement(disagreement);
      return;
    }
    boolean exited = failure.thrown() instanceof RankExit;
    boolean refused = failure.thrown() instanceof Refusal;
    String verb = refused ? "was stopped" : "threw";
    String lead =
        "rank %d %s at %s: "
            .formatted(failure.rank(), exited ? "gave up" : verb, nanos(failure.time()));
    StringJoiner lines = new StringJoiner("\n");
    Throwable thrown = failure.thrown();
    for (int depth = 0;
        thrown != null && depth < MOST_CAUSES;
        depth++, thrown = thrown.getCause()) {
      lines.add(
          (depth == 0 ? lead : "caused by ") + (exited || refused ? thrown.getMessage() : thrown));
      ownFrames(List.of(thrown.getStackTrace()))
          .forEach(frame -> lines.add("    at " + frame(frame)));
    }
    notices.accept(Notice.error(lines.toString()));
  }

  /**
   * The program's frames, and those of the library code that it called, but not the simulator's.
   */
  private static Stream<StackTraceElement> ownFrames(List<StackTraceElement> stack) {
    int end = stack.size();
    while (end > 0 && !isProgramFrame(stack.get(end - 1))) end--;
    int start = 0;
    for (int index = 0; index < end && !isProgramFrame(stack.get(index)); index++) {
      if (isSimulatorFrame(stack.get(index)) && stack.get(index).getModuleName() == null) {
        start = index + 1;
      }
    }
    return stack.subList(start, end).stream()
        .filter(frame -> !isSimulatorFrame(frame) && !isRewritten(frame))
        .limit(MOST_FRAMES);
  }

  private static boolean isSimulatorFrame(StackTraceElement frame) {
    return NOT_THE_PROGRAMS.matcher(frame.getClassName()).matches();
  }

  private static boolean isProgramFrame(StackTraceElement frame) {
    return frame.getModuleName() == null && !isSimulatorFrame(frame) && !isRewritten(frame);
  }

  /** A method that nsim has added to a program's class has no line. */
  private static boolean isRewritten(StackTraceElement frame) {
    return frame.getMethodName().startsWith("nsim$");
  }

  private static String frame(StackTraceElement frame) {
    return frame.getClassName()
        + "."
        + frame.getMethodName()
        + "("
        + frame.getFileName()
        + ":"
        + frame.getLineNumber()
        + ")";
  }

  private static String nanos(long picos) {
    return Quantities.formatNanos(picos) + " ns";
  }
}
