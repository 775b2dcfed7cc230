package nsim.report.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The bytes from each rank to each other, out of messages.csv. Many ranks are taken in blocks. */
final class RankMatrix {
  private static final int MOST_BLOCKS = 128;

  private RankMatrix() {}

  /** Returns the chart's data, unless the folder lists no messages. */
  static Optional<Map<String, Object>> read(Folder folder, int ranks, int mostBytes) {
    int most = Math.clamp((int) Math.sqrt((double) mostBytes / Float.BYTES), 1, MOST_BLOCKS);
    // Grids mostly have even sides, and so look regular in blocks of a power of two.
    int block = Integer.highestOneBit(2 * Math.max(1, Math.ceilDiv(ranks, most)) - 1);
    int side = Math.ceilDiv(ranks, block);
    double[] sums = new double[side * side];
    folder.forEach(
        "messages.csv",
        "source",
        row -> {
          for (String end : List.of("source", "destination")) {
            if (row.count(end) >= ranks) throw row.refuse(end, "summary.csv has fewer ranks");
          }
          sums[row.count("source") / block * side + row.count("destination") / block] +=
              row.whole("bytes");
        });
    if (Arrays.stream(sums).allMatch(sum -> sum == 0)) return Optional.empty();
    ByteBuffer bytes =
        ByteBuffer.allocate(sums.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (double sum : sums) bytes.putFloat((float) sum);
    return Optional.of(
        new TreeMap<>(
            Map.of(
                "ranks",
                ranks,
                "block",
                block,
                "bytes",
                Base64.getEncoder().encodeToString(bytes.array()))));
  }
}
