package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest extends ProductTest {
  private static final String TOPOLOGY = "topology:\n  kind: torus\n  shape: 4x4\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "link:;  bandwith: 8 GB/s | :5: unknown key 'link.bandwith'; did you mean 'link.bandwidth'",
        "link:;  bandwidth: 8 | :5: link.bandwidth: '8' has no unit",
        "link:;  latency: 1 ns;  latency: 2 ns | :6: duplicate key 'link.latency'",
        "link:;  latency: | :5: link.latency has no value",
        "link: 5 | :4: 'link' is a section",
        "mtu: 5 | :4: unknown key 'mtu'; did you mean 'packet.mtu'",
        "router:;  virtual-channels: 1 | :5: router.virtual-channels: dimension-order routing can"
            + " deadlock",
        "router:;  input-buffer: 255 | :5: router.input-buffer: 255 B is smaller than a packet",
        "router:;  arbitration: oldest | :5: router.arbitration: 'oldest' is not one of",
        "link:;  latency: 0;router:;  credit-latency: 0 | zero lookahead",
        "link: [1, 2;packet: 3 | not valid YAML",
        "a: &a [x];b: &b [*a, *a] | :5: b: a list may hold only plain values",
        "a: &a {b: *a} | nested more than"
      })
  void aBadConfigurationGetsItsLineAndCause(String lines, String message) {
    String file = nsim.file("machine.yaml", TOPOLOGY + lines.replace(';', '\n'));
    nsim.run(file, "ring", "").expectRefusal(file, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--set topology.shape=2:1 | '2:1' is not a shape",
        "--set topology.radix=4 | does not apply to a torus",
        "--set node.flops=fast | is not a speed",
        "--set topology.shape=4x0 | --set topology.shape=4x0: topology.shape",
        "--set topology.shape=65536x65536x65536 | 281474976710656 nodes",
        "--set topology.shape=2x2x2x2x2x2x2x2x2 | 9 dimensions",
        "--set topology.wrap=true,false | 2 values for 3 axes",
        "--set topology.shape= | topology.shape is missing",
        "--set link.latency | key=value",
        "--ranks 513 | at most 512",
        "--threads 0 | --threads",
        "--engine windw | did you mean 'window'",
        "--until 5 | --until",
        "--thread 2 | --thread",
        "byte=4 | did you mean 'bytes'",
        "bytes=4x | parameter bytes",
        "bytes=1 bytes=2 | twice",
        "4B | name=value",
        "peer=512 | the most is 511",
        "--map absent.txt | absent.txt: cannot be read"
      })
  void aBadOptionIsNamed(String options, String message) {
    nsim.run(Nsim.TORUS, "ping-pong", options).expectRefusal(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 0;0 1 | :2: rank 0 is mapped twice",
        "0 0;2 1 | rank 1 is missing",
        "0 512 | :1: node 512 is outside",
        "0 1 8 0 | :1: coordinate 8 is outside",
        "0 1 1 | :1: expected a rank",
        "0 3;1 3 | :2: node 3 is overfull",
        "0 0;1 x | :2: 'x' is not a number"
      })
  void aBadMapGetsItsLineAndCause(String lines, String message) {
    nsim.run(Nsim.TORUS, "ring", "--map " + nsim.file("map.txt", lines.replace(';', '\n')))
        .expectRefusal("map.txt", message);
  }

  @Test
  void anAliasBombIsRefusedUnexpanded() {
    StringBuilder bomb = new StringBuilder("a0: &a0 [x]\n");
    for (int level = 1; level < 40; level++) {
      bomb.append("a%1$d: &a%1$d [*a%2$d, *a%2$d]\n".formatted(level, level - 1));
    }
    nsim.run(nsim.file("bomb.yaml", bomb.toString()), "ring", "").expectRefusal("50 YAML aliases");
  }

  @Test
  void compileErrorsLookAsJavacShowsThem() {
    nsim.runBody("mgen.sned(1);", "")
        .expectRefusal("Test.java:3: error: cannot find symbol\nmgen.sned(1);\n    ^", "1 error");
  }

  @Test
  void aParameterThatNoRankReadsIsRefused() {
    nsim.runBody("mgen.parameters().bytes(\"bytes\", 1);", "byts=2 --ranks 1")
        .expectRefusal("'byts'", "did you mean 'bytes'");
  }

  @Test
  void anUnknownProgramGetsTheNearestName() {
    nsim.run(Nsim.TORUS, "pingpong", "").expectRefusal("did you mean 'ping-pong'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32LE", "windows-1252"})
  void anyOrdinaryWayOfSavingGivesTheSameMachine(String encoding) {
    String typed = "# café\r\nTopology:\r\n\tKind:\tTorus\r\n\tshape:\u00a04×4\r\nlink:";
    String clean =
        nsim.run(nsim.file("clean.yaml", TOPOLOGY), "ring", "").text("config.resolved.yaml");
    String saved =
        nsim.file(
            "saved.yaml",
            ((encoding.equals("UTF-8") ? "\uFEFF" : "") + typed)
                .getBytes(Charset.forName(encoding)));
    assertThat(nsim.run(saved, "ring", "").expect(0).text("config.resolved.yaml")).isEqualTo(clean);
  }
}
