package nsim.io.internal.place;

import java.util.Optional;
import nsim.engine.internal.placement.Allocation;
import nsim.engine.internal.run.PreparedRun;
import nsim.engine.internal.run.RunRequest;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.RunOption;
import nsim.io.internal.read.map.NodeNames;
import nsim.mgen.internal.text.Values;

/**
 * The nodes that a job is kept to.
 *
 * @param nodes none if it has the whole machine
 * @param option the option and value that choose them
 */
record JobChoice(Optional<Allocation> nodes, String option) {
  /** A policy or a map may have given the start a shape, where no option does. */
  static JobChoice of(OptionValues options, RunRequest request, PreparedRun start) {
    if (!options.all(RunOption.HOSTS).isEmpty()) {
      String hosts = options.all(RunOption.HOSTS).getFirst();
      return new JobChoice(
          Optional.of(new NodeNames(start.machine()).job(hosts)),
          "--hosts " + hosts.strip().replaceAll("\\s+", " "));
    }
    Optional<int[]> shape = request.placement().jobShape().or(start.placement()::jobShape);
    return new JobChoice(
        shape.map(sides -> Allocation.shaped(start.machine().topology(), sides)),
        shape.map(sides -> "--job-shape " + Values.formatShape(sides)).orElse(""));
  }
}
