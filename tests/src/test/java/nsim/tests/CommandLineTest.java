package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import nsim.engine.pdes.internal.Labels;
import nsim.io.internal.options.RunOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that all commands' arguments follow. */
class CommandLineTest extends ProductTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "rnu | no command 'rnu'; did you mean 'run'",
        "--threads 2 run | a command must come before '--threads'",
        "run | missing CONFIG and PROGRAM",
        "report | missing DIR",
        "traffic machine | missing --load LOADS",
        "describe machine other | 'other' is one argument too many",
        "run machine ring --thread=2 | did you mean '--threads'",
        "run machine ring -x | unknown option '-x'",
        "run machine ring --out | --out needs a value",
        "run machine ring --out --force | --out needs a value",
        "run machine ring --out --seed=2 | --out needs a value",
        "run machine ring --seed 1 --seed=1 | --seed is given twice",
        "run machine ring --force=maybe | --force is true or false",
        "run machine ring --force --force | --force is given twice",
        "run --thread=2 | did you mean '--threads'",
        "traffic | missing CONFIG and --load LOADS",
        "traffic machine --load | --load needs a value",
        "list --threads 2 | unknown option '--threads'"
      })
  void aMistakeIsNamedWithTheWayToHelp(String line, String message) {
    nsim.command(line.split(" ")).expectRefusal(message, "--help'.");
  }

  @Test
  void optionsMayStandAnywhereWithTheirValueJoinedOrApart() {
    Nsim.Result result =
        nsim.withResults(
            List.of("run", "--seed", "-7", Nsim.TORUS, "--set=topology.shape=2", "ping-pong"),
            "--messages=false bytes=1 --set link.latency=5ns peer=1");
    assertThat(result.expect(0).text("manifest.yaml"))
        .contains("seed: \"-7\"", "bytes: 1", "peer: 1");
    assertThat(result.text("config.resolved.yaml")).contains("shape: 2\n", "latency: 5 ns");
    assertThat(result.folder().resolve("messages.csv")).doesNotExist();
  }

  @Test
  void aFileMayHaveANameThatPicocliWouldReadOtherwise() {
    String at = "@" + nsim.file("words", "--nonsense");
    for (String name : List.of(at, "-1x.yaml", "\"quoted\"")) {
      nsim.command("describe", name).expectRefusal(name + ": cannot be read");
    }
  }

  /** A sweep knows options by this list, so one that it lacks would not reach the points. */
  @Test
  void everyOptionOfASimulationIsKnownToSweeps() {
    List<String> listed =
        Pattern.compile("(?m)^ {6}--([a-z-]+)")
            .matcher(nsim.command("run", "--help").out())
            .results()
            .map(match -> match.group(1))
            .takeWhile(name -> !name.equals("mpi"))
            .toList();
    assertThat(listed).isEqualTo(Labels.all(RunOption.class));
  }

  @Test
  void aJoinedValueMayBeTheNameOfAnOption() {
    nsim.command("describe", Nsim.TORUS, "--set=--seed").expectRefusal("--set --seed: write");
  }

  @Test
  void afterTwoDashesNothingIsAnOption() {
    nsim.command("describe", "--", "--help").expectRefusal("--help: cannot be read");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run -h", "run -Vh", "run machine --nonsense --help"})
  void helpComesWhateverElseIsWrong(String line) {
    assertThat(nsim.command(line.split(" ")).expect(0).out()).startsWith("Usage: nsim run");
  }
}
