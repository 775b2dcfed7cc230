package nsim.benchmarks.validation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;

/** Runs the experiments, and fills in the tables of their pages in docs/evidence. */
public final class Validation {
  /** Experiments that can be run alone, by name, and the one page that they fill. */
  private record Part(String name, String page, BiConsumer<Bench, ValidationPage> experiments) {}

  private static final List<Part> PARTS =
      List.of(
          new Part("network", "validation.md", Validation::network),
          new Part("fugaku", "fugaku.md", Validation::fugaku),
          new Part("nccl", "nccl.md", Nccl::write),
          new Part(ValidationPage.APPROXIMATE, "validation.md", Approximation::write));

  private Validation() {}

  /** Takes the checkout, and then the names of the parts to run, or none for all. */
  public static void main(String[] arguments) throws IOException {
    Locale.setDefault(Locale.ROOT);
    Path root = Path.of(arguments[0]);
    List<String> asked = List.of(arguments).subList(1, arguments.length);
    List<String> names = PARTS.stream().map(Part::name).toList();
    if (!names.containsAll(asked)) {
      System.err.println("usage: benchmarks/validate [" + String.join("] [", names) + "]");
      System.exit(2);
    }
    boolean allMet = true;
    for (Part part : PARTS) {
      if (asked.isEmpty() || asked.contains(part.name())) allMet &= run(part, root);
    }
    System.exit(allMet ? 0 : 1);
  }

  /** Tells whether the part met all its targets. */
  private static boolean run(Part part, Path root) throws IOException {
    Path results = root.resolve("benchmarks/target/validation-results").resolve(part.name());
    ValidationPage page = new ValidationPage(part.name());
    part.experiments().accept(new Bench(root, results), page);
    Path pages = root.resolve("docs/evidence");
    page.fill(pages.resolve(part.page()), pages.resolve("validation.md"));
    System.out.println(page.verdicts());
    return page.allMet();
  }

  private static void fugaku(Bench bench, ValidationPage page) {
    new Fugaku(bench).write(page);
    FugakuCollectives.write(bench, page);
  }

  private static void network(Bench bench, ValidationPage page) {
    new BookSim(bench).write(page);

    Experiments experiments = new Experiments(bench, page);
    experiments.randomRing();
    experiments.adaptiveRouting();
    experiments.dragonfly();
    experiments.packetGaps();
  }
}
