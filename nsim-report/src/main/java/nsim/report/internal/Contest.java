package nsim.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which of a sweep's alternatives is fastest under each of its conditions. A condition, such as a
 * message's size, changes the work, so times under different conditions are never compared.
 */
final class Contest {
  private static final int MOST_TOLD = 6;
  private static final int MOST_LISTED = 200;
  private static final String TIME = "simulated_time_ns";

  /** An alternative's times, one for each seed. */
  private record Entrant(String name, DoubleSummaryStatistics times) {}

  /** The entrants under one value of each condition, the fastest first. */
  private record Heat(List<String> at, List<Entrant> entrants) {
    double best() {
      return entrants.getFirst().times().getAverage();
    }

    List<String> winners() {
      return entrants.stream()
          .filter(one -> one.times().getAverage() == best())
          .map(Entrant::name)
          .toList();
    }

    Optional<Entrant> next() {
      return entrants.stream().skip(winners().size()).findFirst();
    }

    boolean isClose() {
      return next()
          .filter(next -> next.times().getMin() <= entrants.getFirst().times().getMax())
          .isPresent();
    }
  }

  /** Sizes in a row that have the same winners. */
  private record Lead(List<String> winners, String from, String to) {}

  /** The size is the last. */
  private final List<SweepPart.Varied> conditions = new ArrayList<>();

  private final List<String> choices = new ArrayList<>();
  private final List<Heat> heats = new ArrayList<>();

  Contest(List<SweepPart.Varied> varied, List<SweepPart.Row> finished) {
    List<SweepPart.Varied> open =
        varied.stream()
            .filter(one -> one.values().size() > 1 && !one.name().equals("seed"))
            .toList();
    List<SweepPart.Varied> settings =
        open.stream().filter(one -> !changesWork(one, finished)).toList();
    // Among named alternatives a number, such as a latency, is a condition too.
    List<SweepPart.Varied> named =
        settings.stream().filter(one -> one.numbers().isEmpty()).toList();
    (named.isEmpty() ? settings : named).forEach(one -> choices.add(one.name()));
    open.stream().filter(one -> !choices.contains(one.name())).forEach(conditions::add);
    conditions.sort(
        Comparator.comparing(
                (SweepPart.Varied one) -> one.unit().equals("B") && !one.name().contains("."))
            .thenComparing(one -> !one.numbers().isEmpty())
            .thenComparingInt(one -> one.values().size()));
    Map<List<String>, Map<String, DoubleSummaryStatistics>> times = new LinkedHashMap<>();
    for (SweepPart.Row row : finished) {
      times
          .computeIfAbsent(
              conditions.stream().map(one -> row.value(one.name())).toList(),
              _ -> new LinkedHashMap<>())
          .computeIfAbsent(entrant(row), _ -> new DoubleSummaryStatistics())
          .accept(row.cells().number(TIME));
    }
    times.forEach(
        (at, entrants) ->
            heats.add(
                new Heat(
                    at,
                    entrants.entrySet().stream()
                        .map(entry -> new Entrant(entry.getKey(), entry.getValue()))
                        .sorted(Comparator.comparingDouble(one -> one.times().getAverage()))
                        .toList())));
    for (int index = conditions.size() - 1; index >= 0; index--) {
      int axis = index;
      Map<String, Double> places = conditions.get(axis).places();
      heats.sort(Comparator.comparingDouble(heat -> places.getOrDefault(heat.at().get(axis), 0.0)));
    }
  }

  /** A program's numbers do, and so does whatever changes the number of ranks. */
  private static boolean changesWork(SweepPart.Varied varied, List<SweepPart.Row> finished) {
    String name = varied.name();
    if (!varied.numbers().isEmpty() && (!name.contains(".") || name.startsWith("parameters."))) {
      return true;
    }
    Map<Map<String, String>, String> ranks = new HashMap<>();
    for (SweepPart.Row row : finished) {
      Map<String, String> others = new HashMap<>(row.varied());
      others.remove(name);
      String count = row.cells().optional("ranks");
      if (!ranks.computeIfAbsent(others, _ -> count).equals(count)) return true;
    }
    return false;
  }

  private String entrant(SweepPart.Row row) {
    return choices.stream()
        .map(
            name ->
                (row.value(name).matches("(?!true$|false$)\\p{L}.*") && choices.size() == 1
                        ? ""
                        : name + "=")
                    + row.value(name))
        .collect(Collectors.joining(" "));
  }

  /** If not, all points did the same work, and any two can be compared. */
  boolean hasConditions() {
    return !conditions.isEmpty();
  }

  boolean hasWinners() {
    return hasConditions() && !choices.isEmpty();
  }

  String headline() {
    List<String> always = new ArrayList<>(heats.getFirst().winners());
    heats.forEach(heat -> always.retainAll(heat.winners()));
    String over =
        conditions.reversed().stream()
            .map(SweepPart.Varied::name)
            .collect(Collectors.joining(" and "));
    if (!always.isEmpty()) return subject(always) + " fastest at every value of " + over;
    List<Lead> leads = leads(heats);
    if (conditions.size() > 1 || leads.size() > 2) {
      return "The fastest " + String.join(" and ", choices) + " depends on " + over;
    }
    return "%s fastest up to %s=%s, and %s from %s"
        .formatted(
            subject(leads.getFirst().winners()),
            over,
            leads.getFirst().to(),
            String.join(" and ", leads.getLast().winners()),
            leads.getLast().from());
  }

  private static String subject(List<String> winners) {
    return String.join(" and ", winners) + (winners.size() == 1 ? " is" : " are");
  }

  /** For each value of the other conditions, who leads over which sizes, and where that changes. */
  List<String> paragraphs() {
    Map<List<String>, List<Heat>> series =
        heats.stream()
            .collect(
                Collectors.groupingBy(
                    heat -> heat.at().subList(0, conditions.size() - 1),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<String> paragraphs = new ArrayList<>();
    series.entrySet().stream()
        .limit(MOST_TOLD)
        .forEach(entry -> paragraphs.add(tell(entry.getKey(), leads(entry.getValue()))));
    if (series.size() > MOST_TOLD) paragraphs.add("The report's table has the others.");
    long close = heats.stream().filter(Heat::isClose).count();
    if (close > 0) {
      paragraphs.add(
          "In "
              + Figures.count((double) close, "case")
              + " the times of the two fastest overlap from seed to seed, so the winner is not"
              + " certain.");
    }
    return paragraphs;
  }

  private String tell(List<String> others, List<Lead> leads) {
    String size = conditions.getLast().name();
    String with =
        IntStream.range(0, others.size())
            .mapToObj(at -> conditions.get(at).name() + "=" + others.get(at))
            .collect(Collectors.joining(" and "));
    String spans =
        leads.stream()
            .map(
                lead ->
                    String.join(" and ", lead.winners())
                        + (lead.from().equals(lead.to())
                            ? " at " + size + "="
                            : " from " + size + "=" + lead.from() + " to ")
                        + lead.to())
            .collect(Collectors.joining("; "));
    String crossovers =
        IntStream.range(1, leads.size())
            .mapToObj(at -> "between " + leads.get(at - 1).to() + " and " + leads.get(at).from())
            .collect(Collectors.joining(", and "));
    return (with.isEmpty() ? "The" : "With " + with + ", the")
        + " fastest is "
        + spans
        + "."
        + (crossovers.isEmpty()
            ? ""
            : (leads.size() == 2 ? " The crossover lies " : " The crossovers lie ")
                + crossovers
                + ".");
  }

  /** A tie ends no lead, so long as one of those that tie led before. */
  private static List<Lead> leads(List<Heat> series) {
    List<Lead> leads = new ArrayList<>();
    for (Heat heat : series) {
      String size = heat.at().getLast();
      List<String> still =
          leads.isEmpty()
              ? List.of()
              : leads.getLast().winners().stream().filter(heat.winners()::contains).toList();
      leads.add(
          still.isEmpty()
              ? new Lead(heat.winners(), size, size)
              : new Lead(still, leads.removeLast().from(), size));
    }
    return leads;
  }

  void writeTable(Html html) {
    html.text("h2", "The fastest " + String.join(" and ", choices) + " in each case");
    List<String> head = new ArrayList<>(conditions.stream().map(SweepPart.Varied::name).toList());
    head.addAll(List.of("Fastest", "Next", "Fastest's time", "Next takes longer by"));
    List<List<String>> rows = new ArrayList<>();
    for (Heat heat : heats.subList(0, Math.min(MOST_LISTED, heats.size()))) {
      List<String> row = new ArrayList<>(heat.at());
      row.add(String.join(", ", heat.winners()));
      row.add(heat.next().map(Entrant::name).orElse("–"));
      row.add(Figures.time(heat.best()));
      row.add(
          heat.next()
                  .filter(_ -> heat.best() > 0)
                  .map(next -> Figures.percent(next.times().getAverage() / heat.best() - 1))
                  .orElse("–")
              + (heat.isClose() ? " (seeds overlap)" : ""));
      rows.add(row);
    }
    html.table(conditions.size() + 2, head, rows);
    if (heats.size() > MOST_LISTED) {
      html.note("Only the first " + MOST_LISTED + " cases are listed.");
    }
  }
}
