package nsim.report.internal.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.MachineReader;
import nsim.engine.internal.stats.LinkUsage;
import nsim.io.internal.read.ConfigurationFile;
import nsim.topology.Topology;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeatMapTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({
    "paper-torus.yaml, shape=64x32x32", "paper-torus.yaml, shape=65536",
        "paper-torus.yaml, shape=4x4x4x4x4x4x4x4",
    "fugaku.yaml, shape=12x12x12", "paper-fat-tree.yaml, nodes=65536",
        "dragonfly.yaml, routers-per-group=64"
  })
  void aLargeMapKeepsToItsBytesAndKeepsItsHottestLink(String machine, String size) {
    List<Entry> entries =
        new ArrayList<>(
            ConfigurationFile.read(
                Path.of(System.getProperty("nsim.root"), "sample-configs", machine)));
    entries.add(ConfigurationFile.override("topology." + size));
    Fabric fabric =
        MachineReader.read(machine, entries, Catalogue.load(getClass().getClassLoader())).fabric();
    Topology topology = fabric.plane();
    List<LinkLoad> loads = new ArrayList<>();
    for (int node = 0; node < topology.nodes(); node++) {
      LinkId link = new LinkId(LinkUsage.Kind.EJECTION, topology.routerOf(node), node, 0);
      loads.add(new LinkLoad(link, "node", 1, node == 1234 ? 0.75 : 0.25, 0));
    }
    List<HeatMap> maps =
        new RunLinks(scratch, Optional.of(fabric), Optional.empty(), loads, Map.of(), 1)
            .maps(60_000);
    assertThat(
            maps.stream()
                .mapToInt(
                    map -> Base64.getDecoder().decode((String) map.data().get("marks")).length)
                .sum())
        .isBetween(2_000, 60_000);
    for (HeatMap map : maps) {
      assertThat(map.data()).containsEntry("peak", 0.75);
      assertThat((double) map.data().get("height")).isLessThan(1300);
    }
  }
}
