package nsim.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.RunOption;
import nsim.io.internal.program.TraceFormats;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The arguments that say what to simulate, which {@code run}, {@code sweep} and {@code place}
 * share.
 */
final class SimulationOptions {
  /** The values of {@code --format}, for help and completion. */
  static final class Formats implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return TraceFormats.names().iterator();
    }
  }

  @Mixin private final MachineOptions machineOptions = new MachineOptions();

  @Parameters(
      index = "1",
      paramLabel = "PROGRAM",
      description =
          "A bundled program (see nsim list), a .java file, a trace, or a class on --classpath.")
  private String program = "";

  @Parameters(index = "2..*", paramLabel = "NAME=VALUE", description = "The program's parameters.")
  private List<String> parameters = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      completionCandidates = Formats.class,
      description = "Reads PROGRAM as a trace, whatever its name: ${COMPLETION-CANDIDATES}.")
  private @Nullable String format;

  @Mixin private final PlacementOptions placementOptions = new PlacementOptions();
  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "Stops at this simulated time, such as 50us.")
  private @Nullable String until;

  @Mixin private final ApproximateOption approximateOption = new ApproximateOption();
  @Mixin private final DetailOptions detailOptions = new DetailOptions();

  Path configuration() {
    return machineOptions.file();
  }

  String program() {
    return program;
  }

  List<String> parameters() {
    return parameters;
  }

  OptionValues values() {
    OptionValues values =
        new OptionValues().add(RunOption.FORMAT, format).add(RunOption.UNTIL, until);
    machineOptions.addTo(values);
    placementOptions.addTo(values);
    engineOptions.addTo(values);
    approximateOption.addTo(values);
    detailOptions.addTo(values);
    return values;
  }
}
