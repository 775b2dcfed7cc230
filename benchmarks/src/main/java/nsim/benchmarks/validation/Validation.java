package nsim.benchmarks.validation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Runs every experiment, and fills in the tables of docs/evidence/validation.md. */
public final class Validation {
  private Validation() {}

  /** Takes the checkout. */
  public static void main(String[] arguments) throws IOException {
    Locale.setDefault(Locale.ROOT);
    Path root = Path.of(arguments[0]);
    Bench bench = new Bench(root, root.resolve("benchmarks/target/validation-results"));
    ValidationPage page = new ValidationPage();
    new BookSim(bench).write(page);
    new Fugaku(bench).write(page);
    Experiments experiments = new Experiments(bench, page);
    experiments.randomRing();
    experiments.adaptiveRouting();
    experiments.dragonfly();
    experiments.packetGaps();
    page.content.fill(root.resolve("docs/evidence/validation.md"));
    System.out.println(page.verdicts());
    System.exit(page.allMet() ? 0 : 1);
  }
}
