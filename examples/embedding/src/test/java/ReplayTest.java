import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import nsim.engine.NetworkSimulator;
import nsim.engine.Results;
import nsim.io.FileSimulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
  @Test
  void theMiddleLinkCarriesBothMessages(@TempDir Path folder) throws IOException {
    Path machine = folder.resolve("line.yaml");
    Files.writeString(machine, "topology: {kind: mesh, shape: 4}");
    Path trace = folder.resolve("messages.csv");
    Files.writeString(trace, "time_ns,source,destination,bytes\n0,0,2,1000\n0,1,3,3000\n");

    Results results =
        new FileSimulator(new NetworkSimulator().set("link.latency", "50 ns"))
            .machine(machine)
            .resultFolder(folder.resolve("results"))
            .replay(trace);

    long middle =
        results.links().stream()
            .filter(link -> link.kind().equals("network") && link.from() == 1 && link.to() == 2)
            .mapToLong(Results.LinkResult::bytes)
            .sum();
    assertEquals(1000 + 3000, middle);
    assertTrue(Files.exists(folder.resolve("results/links.csv")));
  }
}
