package nsim.tests.release;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Runs seeded random commands with this build and with another, and compares their results. */
public final class CompareBuilds {
  private CompareBuilds() {}

  /** Takes this checkout, the other, and perhaps the number of cases and the first seed. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Locale.setDefault(Locale.ROOT);
    Path root = Path.of(arguments[0]);
    int cases = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 400;
    long firstSeed = arguments.length > 3 ? Long.parseLong(arguments[3]) : 0;
    Path scratch = Files.createTempDirectory(root.resolve("tests/target"), "compare-");
    Path machine = Files.createFile(scratch.resolve("machine.yaml"));
    int differing = 0;
    int ran = 0;
    try (URLClassLoader other = load(Path.of(arguments[1]));
        URLClassLoader own = load(root)) {
      for (long seed = firstSeed; seed < firstSeed + cases; seed++) {
        List<String> command = RandomCommand.of(seed, machine, root.resolve("examples/traces"));
        Path earlier = scratch.resolve(seed + "-other");
        Path later = scratch.resolve(seed + "-this");
        int before = run(other, command, earlier);
        int after = run(own, command, later);
        List<String> found = new ArrayList<>();
        if (before != after) found.add("the exit status went from " + before + " to " + after);
        if (Files.exists(earlier)) {
          ran++;
          found.addAll(Differences.between(earlier, later));
        }
        if (found.isEmpty()) continue;
        differing++;
        System.out.println("nsim " + String.join(" ", command));
        found.forEach(difference -> System.out.println("  " + difference));
      }
    }
    System.out.printf(
        "%d cases, %d with results, %d differ; the folders are in %s%n",
        cases, ran, differing, scratch);
    System.exit(differing == 0 && ran > 0 ? 0 : 1);
  }

  private static URLClassLoader load(Path checkout) throws IOException {
    Path jar = checkout.resolve("nsim-cli/target/nsim.jar");
    if (!Files.exists(jar)) throw new IOException(jar + " is missing; run that checkout's ./nsim");
    return new URLClassLoader(
        new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
  }

  private static int run(ClassLoader build, List<String> command, Path folder)
      throws ReflectiveOperationException {
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of("--out", folder.toString()));
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    Thread.currentThread().setContextClassLoader(build);
    return (Integer)
        build
            .loadClass("nsim.cli.internal.Main")
            .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
            .invoke(null, silent, silent, words.toArray(String[]::new));
  }
}
