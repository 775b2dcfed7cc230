package nsim.io.internal.place;

import java.util.List;
import java.util.stream.IntStream;
import nsim.engine.internal.machine.Placement;
import nsim.engine.pdes.internal.Labels;
import nsim.io.internal.write.CsvTable;
import nsim.io.internal.write.ResultFolder;

/** The maps that were simulated, the start first. The start has finished. */
public record Trials(List<Trial> all) {
  public Trial start() {
    return all.getFirst();
  }

  /** Of equal times the earliest wins, so the start is given up only for a gain. */
  public Trial best() {
    return all.stream()
        .filter(Trial::finished)
        .reduce(start(), (best, next) -> next.time() < best.time() ? next : best);
  }

  /** Whether the best map has a rank on a node that the start left empty. */
  public boolean takesOtherNodes() {
    Placement best = best().placement();
    return IntStream.range(0, best.ranks())
        .anyMatch(rank -> start().placement().ranksOn(best.nodeOf(rank)) == 0);
  }

  ResultFolder.Content table() {
    Trial best = best();
    return new CsvTable<Trial>()
        .text("method", Trial::method)
        .text("outcome", trial -> Labels.of(trial.outcome()))
        .time("simulated_time_ns", Trial::time)
        .time("busiest_link_ns", Trial::busiestLink)
        .count("network_bytes", Trial::hopBytes)
        .text("chosen", trial -> Boolean.toString(trial.equals(best)))
        .of(all::forEach);
  }
}
