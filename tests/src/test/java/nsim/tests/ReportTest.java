package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report's words and data. BrowserTest has its drawing. */
class ReportTest extends ProductTest {
  private static final String RING = "--set topology.shape=8 --set mpi.zero-copy=true";

  private Nsim.Result report(Path... folders) {
    return nsim.command(
        Stream.concat(Stream.of("report"), Stream.of(folders).map(Path::toString))
            .toArray(String[]::new));
  }

  private String words(Nsim.Result run) {
    return report(run.folder()).expect(0).out();
  }

  private static JsonObject data(Nsim.Result run) {
    Matcher script =
        Pattern.compile("type=\"application/json\">(.*)</script>").matcher(run.text("report.html"));
    assertThat(script.find()).isTrue();
    return JsonParser.parseString(script.group(1)).getAsJsonObject();
  }

  private static byte[] bytes(JsonObject holder, String name) {
    return Base64.getDecoder().decode(holder.get(name).getAsString());
  }

  /** Ranks 0 and 1 send to 2 and 3, so only the link from 1 to 2 carries both messages. */
  private Nsim.Result crossing(String options) {
    return nsim.runBody(
        "if (mgen.rank() < 2) mgen.send(mgen.rank() + 2, 65536, 0); else if (mgen.rank() < 4)"
            + " mgen.recv(mgen.rank() - 2, 0);",
        RING + " " + options);
  }

  /** 128 KiB take 16.384 µs at 8 GB/s. The 6 links among four routers carry 256 KiB in all. */
  @Test
  void aHotSpotIsNamedWithItsBound() {
    assertThat(words(crossing("")))
        .contains(
            "Test finished in",
            "router 1 → router 2, carried 128 KiB, which takes 16.38 µs",
            "No other link",
            "hot spot",
            "use was 3.00 times the mean");
  }

  /** 7 x 16 KiB take 14.336 µs on the link, and 57.344 µs at the NIC's 2 GB/s. */
  @Test
  void aSlowNicRaisesTheBound() {
    assertThat(words(nsim.run(Nsim.TORUS, "incast", RING + " --set node.nic-bandwidth=2GB/s")))
        .contains(
            "router 0 → node 0, carried 112 KiB, which takes 14.34 µs",
            "raises the bound to 57.34 µs",
            "no routing avoids");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--interval 10ns"})
  void eachMarksPeriodsAverageToItsWholeRun(String options) {
    Nsim.Result run = crossing(options);
    words(run);
    JsonObject map =
        data(run).getAsJsonArray("runs").get(0).getAsJsonObject().getAsJsonObject("map");
    JsonObject history = map.getAsJsonObject("history");
    ByteBuffer marks = ByteBuffer.wrap(bytes(map, "marks")).order(ByteOrder.LITTLE_ENDIAN);
    byte[] values = bytes(history, "values");
    double[] edges =
        history.getAsJsonArray("edges").asList().stream()
            .mapToDouble(edge -> edge.getAsDouble())
            .toArray();
    assertThat(edges.length - 1)
        .isBetween(options.isEmpty() ? 16 : 61, options.isEmpty() ? 32 : 120);
    // A square and two spokes for each router.
    int count = 8 * 3;
    assertThat(values).hasSize(count * (edges.length - 1));
    for (int mark = 0; mark < count; mark++) {
      double busy = 0;
      for (int period = 0; period < edges.length - 1; period++) {
        double share =
            Byte.toUnsignedInt(values[period * count + mark])
                / 255.0
                * history.get("peak").getAsDouble();
        busy += share * (edges[period + 1] - edges[period]);
      }
      assertThat(busy / edges[edges.length - 1])
          .isCloseTo(marks.getFloat(26 * mark + 16), within(0.005));
    }
  }

  @Test
  void unfinishedRunsAreMarkedAndNotRanked() {
    Nsim.Result deadlock = nsim.runBody("mgen.recv(0, 0);", RING).expect(3);
    Nsim.Result stopped = crossing("--until 2us").expect(4);
    assertThat(words(deadlock))
        .contains("deadlocked at", "not a completion time", "No packet crossed");
    assertThat(words(stopped))
        .contains("was stopped at 2 µs")
        .doesNotContain("times that bound", "hot spot");
    Nsim.Result finished = crossing("");
    assertThat(report(stopped.folder(), finished.folder(), deadlock.folder()).expect(0).out())
        .contains(
            "Only " + finished.folder().getFileName() + " finished", "(stopped)", "(deadlock)");
  }

  @Test
  void aComparisonGivesTheGainAndWhatDiffers() {
    String body = "mgen.computeNanos(mgen.parameters().nanos(\"work\", 0));";
    Nsim.Result slow = nsim.runBody(body, "work=3us --set topology.shape=1");
    Nsim.Result fast = nsim.runBody(body, "work=2us --set topology.shape=1");
    assertThat(report(slow.folder(), fast.folder()).expect(0).out())
        .startsWith("results-1 is 1.50 times as fast as results-0");
    assertThat(slow.text("report.html"))
        .contains(
            "parameters.work</td>\n<td>3us</td>\n<td>2us</td>",
            "100.0% of their time computing",
            "Apache License");
  }

  private static String text(Nsim.Result run) {
    return run.text("report.html")
        .replaceAll("(?s)<script.*", "")
        .replaceAll("(<[^>]*>|\\s)+", " ");
  }

  private JsonObject runData(Nsim.Result run) {
    words(run);
    return data(run).getAsJsonArray("runs").get(0).getAsJsonObject();
  }

  /** Each cell of a map, as the number of its matrix, then its row and its column. */
  private static List<String> cells(JsonObject map) {
    List<JsonObject> boxes =
        map.getAsJsonObject("backdrop").getAsJsonArray("boxes").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    ByteBuffer marks = ByteBuffer.wrap(bytes(map, "marks")).order(ByteOrder.LITTLE_ENDIAN);
    List<String> cells = new ArrayList<>();
    for (int at = 0; at < marks.limit(); at += 26) {
      for (JsonObject box : boxes) {
        double x = marks.getChar(at) / 16.0 - box.get("x").getAsDouble();
        double y = marks.getChar(at + 2) / 16.0 - box.get("y").getAsDouble();
        if (x < -1
            || y < -1
            || x > box.get("width").getAsDouble()
            || y > box.get("height").getAsDouble()) continue;
        // A pixel is left free between cells.
        double width = (marks.getChar(at + 4) - marks.getChar(at)) / 16.0 + 1;
        double height = (marks.getChar(at + 6) - marks.getChar(at + 2)) / 16.0 + 1;
        cells.add(boxes.indexOf(box) + ":" + Math.round(y / height) + "," + Math.round(x / width));
      }
    }
    return cells;
  }

  private Nsim.Result oneMessage(String machine, int from, int to, String options) {
    String list =
        nsim.file("one.csv", "time_ns,source,destination,bytes\n0,%d,%d,64\n".formatted(from, to));
    return nsim.run(Nsim.sample(machine), list, options);
  }

  /**
   * With 18 nodes a leaf, node 20 is leaf 1's third and 59 is leaf 3's sixth. The way is by spine
   * 59 mod 18.
   */
  @Test
  void aLargeTreeIsShownLeafBySpine() {
    JsonObject run =
        runData(oneMessage("paper-fat-tree.yaml", 20, 59, "--set routing.algorithm=down-straight"));
    assertThat(cells(run.getAsJsonObject("map")))
        .containsExactlyInAnyOrder("2:2,1", "0:5,1", "1:5,3", "3:5,3");
    assertThat(run.getAsJsonObject("otherMap").get("cells").getAsBoolean()).isFalse();
  }

  /**
   * With 4 nodes a router and 8 routers a group, node 70 is on router 1 of group 2, and 190 on 7 of
   * 5.
   */
  @Test
  void aDragonflyIsShownGroupByGroup() {
    assertThat(cells(runData(oneMessage("dragonfly.yaml", 70, 190, "")).getAsJsonObject("map")))
        .filteredOn(cell -> !cell.startsWith("1:"))
        .containsExactlyInAnyOrder("2:2,1", "0:2,5", "2:5,7");
  }

  @Test
  void bothPicturesOfAGraphNameTheRoutersThatCarriedNothing() {
    JsonObject run =
        runData(
            nsim.run(
                Nsim.ROOT.resolve("examples/networks/cluster.yaml").toString(), "ping-pong", ""));
    for (String map : List.of("map", "otherMap")) {
      assertThat(run.getAsJsonObject(map).get("backdrop").toString())
          .contains("\"leaf4\"", "\"spine2\"");
    }
  }

  /**
   * A ring of six runs along x and a, and yet each of its nodes has a square and two level spokes.
   */
  @Test
  void aTofuJobIsShownAsItsVirtualTorus() {
    Nsim.Result run =
        nsim.run(Nsim.sample("fugaku.yaml"), "halo", "--set topology.shape=3x1x1 --job-shape 6");
    ByteBuffer marks =
        ByteBuffer.wrap(bytes(runData(run).getAsJsonObject("map"), "marks"))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertThat(marks.limit()).isEqualTo(6 * 3 * 26);
    for (int at = 0; at < marks.limit(); at += 26) {
      assertThat(marks.getChar(at + 6)).isEqualTo(marks.getChar(2));
      assertThat(marks.getFloat(at + 16)).isPositive();
    }
    assertThat(text(run)).contains("virtual torus of 6 nodes", "The six physical axes");
  }

  @Test
  void theRanksMatrixHasEachPairsBytesAndRecordedValuesAreSummedUp() {
    Nsim.Result run =
        nsim.runBody(
            "mgen.record(\"square\", mgen.rank() * mgen.rank()); if (mgen.rank() == 1) {"
                + " mgen.record(\"note\", \"<b>\"); mgen.send(2, 100, 0); mgen.send(2, 20, 0); } if"
                + " (mgen.rank() == 2) { mgen.recv(1, 0); mgen.recv(1, 0); }",
            "--ranks 4 --messages");
    float[] sums = new float[16];
    ByteBuffer.wrap(bytes(runData(run).getAsJsonObject("rankMatrix"), "bytes"))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer()
        .get(sums);
    assertThat(sums).containsExactly(0, 0, 0, 0, 0, 0, 120, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    // The last value, its rank, the count, and the least, mean and most of 0, 1, 4 and 9.
    assertThat(text(run)).contains("square 0 0 4 0 3.5 9", "note &lt;b&gt; 1 1");
  }

  @Test
  void aComparisonNamesMapsAndPoliciesAndShowsNoDigest() {
    String map = nsim.file("swap.txt", "0 1\n1 0\n");
    Nsim.Result mapped = nsim.run(Nsim.TORUS, "barrier", RING + " --map " + map);
    Nsim.Result drawn = nsim.run(Nsim.TORUS, "barrier", RING + " --placement random");
    assertThat(report(mapped.folder(), drawn.folder()).out())
        .contains("with map " + map, "with random placement");
    assertThat(text(mapped).replaceFirst("Each run.*", ""))
        .contains("placement map " + map + " random")
        .doesNotContain("digest", "version 1");
    report(
        drawn.folder(),
        nsim.run(Nsim.TORUS, "barrier", RING + " --placement random --seed 2").folder());
    assertThat(text(drawn)).contains("ranks' nodes version 1 version 2");
  }

  /** Each point is its varied values, its time and its ranks. */
  private String sweepOf(String names, String points) throws IOException {
    Path folder = Files.createDirectories(scratch.resolve("sweep"));
    Files.writeString(
        folder.resolve("sweep.csv"),
        names
            + ",outcome,simulated_time_ns,ranks\n"
            + points.replaceAll("(\\S+):(\\S+) ?", "$1,finished,$2\n"));
    return report(folder).expect(0).out();
  }

  @Test
  void aSweepNamesTheWinnerAtEachSizeAndTheCrossovers() throws IOException {
    assertThat(
            sweepOf(
                "bytes,algorithm",
                "1MiB,tree:900,4 1MiB,ring:500,4 8B,tree:1,4 8B,ring:3,4 1KiB,tree:5,4"
                    + " 1KiB,ring:5,4"))
        .startsWith("tree is fastest up to bytes=1KiB, and ring from 1MiB")
        .contains("The crossover lies between 1KiB and 1MiB")
        .doesNotContain("slowest");
    assertThat(sweepOf("bytes", "8B:1,4 1MiB:9,4")).doesNotContain("fastest");
    assertThat(sweepOf("algorithm", "tree:1,4 ring:9,4"))
        .contains("The fastest has algorithm=tree");
    // A shape is an alternative if it has as many ranks as the others, and otherwise a size.
    assertThat(sweepOf("bytes,topology.shape", "8B,2x2:1,4 8B,4:2,4 64B,2x2:3,4 64B,4:4,4"))
        .startsWith("topology.shape=2x2 is fastest at every value of bytes");
    assertThat(sweepOf("algorithm,topology.shape", "a,2x2:1,4 b,2x2:2,4 a,4x4:9,16 b,4x4:8,16"))
        .startsWith("a is fastest up to topology.shape=2x2, and b from 4x4");
    // The means are 4 and 5 at 8 B, though b has the least time of all.
    assertThat(
            sweepOf(
                "bytes,algorithm,seed",
                "8B,a,1:4,4 8B,a,2:4,4 8B,b,1:1,4 8B,b,2:9,4 9B,a,1:4,4 9B,b,1:5,4"))
        .startsWith("a is fastest at every value of bytes")
        .contains("In 1 case the times of the two fastest overlap");
  }

  @Test
  void aRunWithAnAwkwardParameterHasAReport() {
    Nsim.Result run = nsim.runBody("mgen.parameters().text(\"a\", \"\");", "a=[1,,2] --ranks 1");
    nsim.command("report", run.expect(0).folder().toString()).expect(0);
    assertThat(run.text("report.html")).contains("[1,,2]");
  }

  @Test
  void theSummaryAloneIsEnough() throws IOException {
    Nsim.Result run = crossing("--interval 1us");
    for (String file : new TreeSet<>(List.of(run.folder().toFile().list()))) {
      if (file.equals("summary.csv")) continue;
      Files.delete(run.folder().resolve(file));
      assertThat(words(run)).as("without " + file).contains("16.38 µs");
    }
    assertThat(run.text("report.html")).contains("missing files", "links.csv");
  }

  @Test
  void filesThatASpreadsheetSavedGiveTheSamePage() throws IOException {
    Nsim.Result run = crossing("--interval 100ns");
    words(run);
    String page = run.text("report.html").replaceAll("(?s)<summary>summary.csv.*?</details>", "");
    for (String file : run.folder().toFile().list((_, name) -> name.endsWith(".csv"))) {
      String saved =
          run.text(file)
              .replace(',', ';')
              .replace('.', ',')
              .replace(";131072;", ";131.072;")
              .replace("\n", ";\r\n");
      Files.writeString(
          run.folder().resolve(file), "sep=;\r\n" + saved + ";;;\r\n", StandardCharsets.UTF_16);
    }
    words(run);
    assertThat(
            run.text("report.html")
                .replaceAll("(?s)<summary>summary.csv.*?</details>", "")
                .equals(page))
        .isTrue();
  }

  @Test
  void badFoldersAreRefusedByName() throws IOException {
    report(scratch.resolve("absent")).expectRefusal("absent: no such folder");
    report(scratch).expectRefusal("not a result folder");
    Nsim.Result run = crossing("");
    Files.writeString(
        run.folder().resolve("links.csv"), run.text("links.csv").replaceFirst(",65536,", ",many,"));
    report(run.folder()).expectRefusal("links.csv:2", "'many' is not a number");
    Files.writeString(run.folder().resolve("manifest.yaml"), "format-version: 2\ncommand: run\n");
    report(run.folder()).expectRefusal("format-version is 2", "newer nsim");
    assertThat(run.folder().resolve("report.html")).doesNotExist();
  }
}
