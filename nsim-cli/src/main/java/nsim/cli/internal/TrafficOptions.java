package nsim.cli.internal;

import java.util.ArrayList;
import java.util.List;
import nsim.io.internal.options.TrafficArguments;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe synthetic traffic. */
final class TrafficOptions {
  @Option(
      names = "--pattern",
      paramLabel = "NAME",
      description = "Where packets go (default: uniform); see nsim list.")
  private String pattern = "uniform";

  @Option(
      names = "--load",
      paramLabel = "LOADS",
      required = true,
      description = "What each node offers, as in 0.1,0.2,0.3; 1 is the rate of one NIC.")
  private List<String> loads = new ArrayList<>();

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      description = "Simulated time before measuring (default: 10us).")
  private String warmUp = "10us";

  @Option(
      names = "--measure",
      paramLabel = "TIME",
      description = "Simulated time measured (default: 60us).")
  private String measure = "60us";

  @Option(
      names = "--hot-node",
      paramLabel = "NODE",
      description = "The node of hot-spot (default: 0).")
  private @Nullable String hotNode;

  @Option(
      names = "--hot-fraction",
      paramLabel = "SHARE",
      description = "The share of packets that hot-spot aims at it (default: 0.1).")
  private @Nullable String hotFraction;

  TrafficArguments arguments() {
    return new TrafficArguments(pattern, loads, warmUp, measure, hotNode, hotFraction);
  }
}
