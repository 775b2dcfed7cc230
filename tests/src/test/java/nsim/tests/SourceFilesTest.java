package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Java source as people lay it out, paste it and save it. */
class SourceFilesTest extends ProductTest {
  private static final String PROGRAM =
      "public class Top implements nsim.mgen.MgenProgram {\r\n"
          + "  public void run(nsim.mgen.Mgen mgen) { %s }}";

  private Nsim.Result run(String program) {
    return nsim.run(Nsim.TORUS, program, "--ranks 1");
  }

  @Test
  void aProgramInAPackageFindsItsNeighboursAndOtherPackages() throws IOException {
    Files.createDirectories(scratch.resolve("org/app"));
    Files.createDirectories(scratch.resolve("org/lib"));
    nsim.file("org/app/Near.java", "package org.app; class Near { static int cost = 5; }");
    nsim.file("org/lib/Far.java", "package org.lib; public interface Far { int COST = 30; }");
    nsim.file(
        "org/app/Top.java",
        "/* package other; */ package org.app;"
            + PROGRAM.formatted("mgen.computeNanos(Near.cost + org.lib.Far.COST);"));
    assertThat(run(scratch + "/org/app/./Top.java").expect(0).summary("simulated_time_ns"))
        .isEqualTo("35.000");
  }

  @Test
  void theFolderNeedNotBeNamedAfterThePackage() {
    nsim.file("Near.java", "package app; class Near { static final int COST = 5; }");
    String top =
        nsim.file("Top.java", "package app;" + PROGRAM.formatted("mgen.computeNanos(Near.COST);"));
    assertThat(run(top).expect(0).summary("simulated_time_ns")).isEqualTo("5.000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void aNeighbourIsReadAsTheProgramIs(String encoding) {
    String near = "class Near { static final String NAME = \"caf\u00E9 noir\"; }\u001A";
    nsim.file("Near.java", near.replace(' ', '\u00A0').getBytes(Charset.forName(encoding)));
    String top = nsim.file("Top.java", PROGRAM.formatted("mgen.record(\"name\", Near.NAME);"));
    assertThat(run(top).expect(0).recorded("name")).containsExactly("caf\u00E9 noir");
  }

  @Test
  void pastedMarksArePlainExceptInLiterals() {
    String body =
        "/* it's */\u00A0long\u2003n =\u200B \uFF19 \u2212 2\uFF1B char quote = '\"';\u202F"
            + "mgen.record(\u201Cn\u201D, n); mgen.record(\"s\", \"a\u00A0\u201Cb\u201D\");";
    Nsim.Result result = run(nsim.file("Top.java", "\uFEFF" + PROGRAM.formatted(body))).expect(0);
    assertThat(result.recorded("n")).containsExactly("7");
    assertThat(result.recorded("s")).containsExactly("a\u00A0\u201Cb\u201D");
  }

  @Test
  void aNeighbourThatIsNotTextIsRefusedByName() {
    nsim.file("Near.java", new byte[] {1, 2, 3, 4, 0, 0});
    run(nsim.file("Top.java", PROGRAM.formatted("new Near();")))
        .expectRefusal("Near.java", "not a text file");
  }
}
