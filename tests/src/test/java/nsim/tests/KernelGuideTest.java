package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class KernelGuideTest extends ProductTest {
  @Test
  void theGuidesModelRunsAgainstThePackagedJar() throws Exception {
    String guide = Files.readString(Nsim.ROOT.resolve("docs/kernel.md"));
    String source =
        nsim.file(
            "TokenRing.java",
            guide.substring(guide.indexOf("import nsim"), guide.indexOf("```\n")));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                "nsim-cli/target/nsim.jar",
                source)
            .directory(Nsim.ROOT.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(process.inputReader().lines()).containsExactly(String.valueOf(1000 / (8 * 5) + 1));
  }
}
