package nsim.cli.internal;

import java.io.PrintWriter;
import java.util.List;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.traffic.TrafficPattern;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.examples.internal.Bundled;
import nsim.examples.internal.Programs;
import nsim.examples.internal.models.Models;
import nsim.topology.TopologyKind;
import picocli.CommandLine.Command;

/** {@code nsim list}. */
@Command(
    name = "list",
    description =
        "Lists the bundled programs and models with their parameters, the topologies, the traffic"
            + " patterns and the engines.",
    footer = {"  nsim list", "  nsim list | grep alltoall"})
final class ListCommand implements Subcommand {
  @Override
  public int run(PrintWriter out, PrintWriter err) {
    out.println("Programs");
    Programs.ALL.forEach(
        program -> describe(out, program.name(), program.summary(), program.parameters()));
    out.println("\nModels");
    Models.ALL.forEach(model -> describe(out, model.name(), model.summary(), model.parameters()));
    out.println("\nTopologies");
    for (TopologyKind kind : Catalogue.load(ListCommand.class.getClassLoader()).topologies()) {
      out.printf("  %-18s%s%n", kind.name(), String.join(", ", kind.keys()));
    }
    out.println("\nTraffic patterns");
    for (TrafficPattern pattern : TrafficPattern.values()) {
      out.printf("  %-20s%s%n", pattern.label(), pattern.summary());
    }
    out.println("\nEngines");
    for (Engine engine : Engine.values()) {
      out.printf("  %-18s%s%n", engine.label(), engine.summary());
    }
    return ExitStatus.FINISHED;
  }

  private static void describe(
      PrintWriter out, String name, String summary, List<Bundled.Parameter> parameters) {
    out.printf("  %-18s%s%n", name, summary);
    for (Bundled.Parameter parameter : parameters) {
      out.printf(
          "      %-28s %s%n",
          parameter.name() + "=" + parameter.defaultValue(), parameter.meaning());
    }
  }
}
