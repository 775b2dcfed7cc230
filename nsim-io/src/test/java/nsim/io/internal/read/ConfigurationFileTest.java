package nsim.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.MachineReader;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the machine files here, a bar is a line end. */
class ConfigurationFileTest {
  @TempDir Path scratch;

  private Map<String, String> resolve(String machine) throws IOException {
    String text = "topology: {kind: torus, shape: 2}|" + machine;
    Path file = Files.writeString(scratch.resolve("m.yaml"), text.replace('|', '\n'));
    return MachineReader.read(
            "m.yaml", ConfigurationFile.read(file), Catalogue.load(getClass().getClassLoader()))
        .resolved();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          routing: null|link: ~|mpi: {}                    ; mpi:
          link: &a {bandwidth: 3 GB/s}|router:|  <<: *a    ; link: {bandwidth: 3 GB/s}|router: {bandwidth: 3 GB/s}
          x-a: &a {latency: 1 ns, bandwidth: 3 GB/s}|link: {<<: *a, latency: 2 ns} ; link: {bandwidth: 3 GB/s, latency: 2 ns}
          link: {<<: [{<<: {latency: 1 ns}}, {latency: 2 ns}]} ; link: {latency: 1 ns}
          """)
  void nullsAndMergeKeysMeanWhatYamlSays(String given, String plain) throws IOException {
    assertThat(resolve(given)).isEqualTo(resolve(plain));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          link: {latency: null} ; link.latency has no value
          link: {<<: 5}         ; '<<' merges sections
          link: &a {<<: *a}     ; nested more than
          """)
  void thoseThatMeanNothingAreRefused(String given, String message) {
    assertThatThrownBy(() -> resolve(given))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m.yaml:2", message);
  }
}
