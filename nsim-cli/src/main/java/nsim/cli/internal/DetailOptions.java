package nsim.cli.internal;

import java.util.ArrayList;
import java.util.List;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.RunOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn on the detailed statistics. */
final class DetailOptions {
  @Option(
      names = "--interval",
      paramLabel = "TIME",
      description =
          "Writes timeline.csv and link-timeline.csv in steps of this time, as the run goes.")
  private @Nullable String interval;

  @Option(
      names = "--watch",
      paramLabel = "ROUTER[:FROM..TO]",
      description = "Writes buffers.csv, with each packet through this router; may be repeated.")
  private List<String> watches = new ArrayList<>();

  @Option(names = "--messages", description = "Writes messages.csv, and trace.json for Perfetto.")
  private boolean messages;

  void addTo(OptionValues values) {
    values
        .add(RunOption.INTERVAL, interval)
        .addAll(RunOption.WATCH, watches)
        .addFlag(RunOption.MESSAGES, messages);
  }
}
