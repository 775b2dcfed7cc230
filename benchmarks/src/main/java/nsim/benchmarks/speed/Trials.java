package nsim.benchmarks.speed;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Makes the commands that are compared, and runs them side by side.
 *
 * @param rounds how often each is run, or {@link #BY_DURATION}
 * @param progress is told of every run
 */
record Trials(NsimProcess launcher, int rounds, boolean smoke, PrintWriter progress) {
  static final int BY_DURATION = 0;
  static final String TORUS = "run sample-configs/paper-torus.yaml ";

  private static final int CLOSE_ROUNDS = 11;

  /** One run of a command. */
  interface Trial {
    Measurement run() throws IOException, InterruptedException;
  }

  <T> T size(T full, T tiny) {
    return smoke ? tiny : full;
  }

  /** More runs, unless their number was given, for a target that is as narrow as the noise. */
  Trials closely() {
    return rounds == BY_DURATION ? new Trials(launcher, CLOSE_ROUNDS, smoke, progress) : this;
  }

  Trial nsim(String command) {
    return nsim("", command);
  }

  Trial nsim(String javaOptions, String command) {
    return reported("nsim " + command, () -> launcher.measure(javaOptions, command));
  }

  /** A class of this module, in a JVM with no options. */
  Trial java(Class<?> main, List<String> arguments) {
    return program(
        Stream.concat(
                Stream.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-cp",
                    launcher.root().resolve("benchmarks/target/classes").toString(),
                    main.getName()),
                arguments.stream())
            .toList());
  }

  /** Any other program. It runs in {@link #folder}, where it may leave files. */
  Trial program(List<String> command) {
    return reported(String.join(" ", command), () -> Measurement.withMemory(folder(), command));
  }

  Path folder() throws IOException {
    return Files.createDirectories(launcher.root().resolve("benchmarks/target/benchmark-peers"));
  }

  private Trial reported(String command, Trial trial) {
    return () -> {
      progress.print(command + " ... ");
      progress.flush();
      String outcome = "failed";
      try {
        Measurement run = trial.run();
        outcome = String.format(Locale.ROOT, "%.2f s", run.seconds());
        return run;
      } finally {
        progress.println(outcome);
      }
    };
  }

  Measurement median(Trial trial) throws IOException, InterruptedException {
    return sideBySide(List.of(trial)).getFirst();
  }

  /**
   * Returns each trial's median time and largest memory. They take turns, so that a slow spell of
   * the host falls on all of them.
   */
  List<Measurement> sideBySide(List<Trial> trials) throws IOException, InterruptedException {
    List<List<Measurement>> runs = new ArrayList<>();
    for (Trial trial : trials) runs.add(new ArrayList<>(List.of(trial.run())));
    int most = runs.stream().mapToInt(this::wanted).max().orElse(0);
    for (int round = 1; round < most; round++) {
      for (int index = 0; index < trials.size(); index++) {
        if (round < wanted(runs.get(index))) runs.get(index).add(trials.get(index).run());
      }
    }
    return runs.stream().map(Trials::summary).toList();
  }

  private int wanted(List<Measurement> runs) {
    if (rounds != BY_DURATION) return rounds;
    double seconds = runs.getFirst().seconds();
    return seconds < 5 ? 5 : seconds < 60 ? 3 : 1;
  }

  private static Measurement summary(List<Measurement> runs) {
    double[] seconds = runs.stream().mapToDouble(Measurement::seconds).sorted().toArray();
    return new Measurement(
        (seconds[(seconds.length - 1) / 2] + seconds[seconds.length / 2]) / 2,
        runs.stream().mapToDouble(Measurement::peakBytes).max().orElseThrow(),
        runs.getLast().output());
  }
}
