package nsim.engine.internal.machine;

import static nsim.mgen.internal.collective.AlgorithmTable.NO_LIMIT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nsim.mgen.Algorithm;
import nsim.mgen.Collective;
import nsim.mgen.internal.collective.AlgorithmTable;
import nsim.mgen.internal.collective.AlgorithmTable.Row;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;

/** Reads and writes the value of {@code collectives.NAME}: an algorithm, or a table of them. */
final class AlgorithmTables {
  private static final String BYTES = "up-to";
  private static final String RANKS = "up-to-ranks";
  private static final String ALGORITHM = "algorithm";
  private static final String SEGMENT = "segment";

  private static final Pattern TABLE = Pattern.compile("\\[ ?\\{(.*)} ?]");
  private static final Pattern BETWEEN_ROWS = Pattern.compile("} ?, ?\\{");

  private AlgorithmTables() {}

  static ValueType<AlgorithmTable> type(Collective collective) {
    return new ValueType<>(text -> read(collective, Values.tidy(text)), AlgorithmTables::write);
  }

  private static AlgorithmTable read(Collective collective, String text) {
    if (!text.startsWith("[") && !text.startsWith("{")) {
      return AlgorithmTable.always(algorithm(collective, text));
    }
    Matcher table = TABLE.matcher(text);
    if (!table.matches()) {
      throw new BadValueException(
          "write a table as [{up-to: 8 KiB, algorithm: NAME}, {algorithm: NAME}]");
    }
    List<Row> rows = new ArrayList<>();
    for (String cells : BETWEEN_ROWS.split(table.group(1), -1)) {
      try {
        Row row = row(collective, cells(cells));
        checkReachable(row, rows);
        rows.add(row);
      } catch (BadValueException bad) {
        throw new BadValueException("in row " + (rows.size() + 1) + ", " + bad.reason());
      }
    }
    if (!rows.getLast().covers(NO_LIMIT, NO_LIMIT)) {
      throw new BadValueException(
          "no row is for larger calls; end the table with a row that has only an algorithm");
    }
    return new AlgorithmTable(List.copyOf(rows));
  }

  private static Map<String, String> cells(String text) {
    Map<String, String> cells = new HashMap<>();
    for (String cell : text.split(",", -1)) {
      String[] parts = cell.split(":", 2);
      if (parts.length < 2) {
        throw new BadValueException("'" + cell.strip() + "' is not of the form 'name: value'");
      }
      String name = Values.choice(parts[0], List.of(BYTES, RANKS, ALGORITHM, SEGMENT));
      if (cells.put(name, parts[1]) != null) throw new BadValueException(name + " is given twice");
    }
    return cells;
  }

  private static Row row(Collective collective, Map<String, String> cells) {
    String name = cells.get(ALGORITHM);
    String bytes = cells.get(BYTES);
    String ranks = cells.get(RANKS);
    String segment = cells.get(SEGMENT);
    if (name == null) throw new BadValueException("there is no algorithm");
    if (bytes != null && (collective == Collective.BARRIER || collective == Collective.ALLTOALLV)) {
      throw new BadValueException(
          "%s has no size that all ranks know; use %s".formatted(collective.label(), RANKS));
    }
    Algorithm algorithm = algorithm(collective, name);
    return new Row(
        bytes == null ? NO_LIMIT : Quantities.bytes(bytes),
        ranks == null ? NO_LIMIT : Values.integer(ranks, 1, Integer.MAX_VALUE),
        algorithm,
        segment == null ? OptionalLong.empty() : OptionalLong.of(segment(algorithm, segment)));
  }

  private static Algorithm algorithm(Collective collective, String name) {
    return ValueType.named(collective.algorithms(), Algorithm::label).reader().apply(name);
  }

  private static long segment(Algorithm algorithm, String text) {
    if (algorithm != Algorithm.PIPELINE) {
      throw new BadValueException(algorithm.label() + " has no segments");
    }
    long bytes = Quantities.bytes(text);
    if (bytes == 0) throw new BadValueException("a segment must be at least 1 B");
    return bytes;
  }

  private static void checkReachable(Row row, List<Row> earlier) {
    for (int index = 0; index < earlier.size(); index++) {
      if (earlier.get(index).covers(row.mostBytes(), row.mostRanks())) {
        throw new BadValueException(
            "every call is already taken by row " + (index + 1) + "; put smaller limits first");
      }
    }
  }

  private static String write(AlgorithmTable table) {
    Algorithm first = table.rows().getFirst().algorithm();
    if (table.equals(AlgorithmTable.always(first))) return first.label();
    return table.rows().stream()
        .map(AlgorithmTables::write)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private static String write(Row row) {
    StringJoiner cells = new StringJoiner(", ", "{", "}");
    if (row.mostBytes() != NO_LIMIT) {
      cells.add(BYTES + ": " + Quantities.formatBytes(row.mostBytes()));
    }
    if (row.mostRanks() != NO_LIMIT) cells.add(RANKS + ": " + row.mostRanks());
    cells.add(ALGORITHM + ": " + row.algorithm().label());
    row.segment().ifPresent(bytes -> cells.add(SEGMENT + ": " + Quantities.formatBytes(bytes)));
    return cells.toString();
  }
}
