package nsim.io.internal.read;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nsim.engine.internal.machine.InputException;
import nsim.examples.internal.models.Setting;
import nsim.examples.internal.models.circuit.Netlist;
import nsim.examples.internal.models.circuit.Vectors;

/** Reads the files that the bundled models ask for. */
public final class ModelFiles implements Setting.Readers {
  private final List<String> warnings = new ArrayList<>();

  @Override
  public Netlist netlist(String path) {
    return BenchFile.read(file(path), warnings);
  }

  @Override
  public Vectors vectors(String path, Netlist netlist) {
    return VectorFile.read(file(path), netlist, warnings);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  /** Not every shell expands a tilde after an equals sign. */
  private static Path file(String path) {
    try {
      return Path.of(
          path.startsWith("~/") ? System.getProperty("user.home") + path.substring(1) : path);
    } catch (InvalidPathException bad) {
      throw new InputException(path, "is not a file's name: " + bad.getReason());
    }
  }
}
