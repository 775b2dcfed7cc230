package nsim.cli.internal;

import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.RunOption;
import picocli.CommandLine.Option;

/** {@code --approximate}, for every command that runs programs. */
final class ApproximateOption {
  /** The line that a command's summary has if it was given. */
  static final String NOTE =
      "approximate     long messages moved in bundles, so times are estimates";

  @Option(
      names = "--approximate",
      description =
          "Moves long messages in bundles of packets: far faster, and usually within a few"
              + " percent.")
  private boolean approximate;

  void addTo(OptionValues values) {
    values.addFlag(RunOption.APPROXIMATE, approximate);
  }
}
