package nsim.tests;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test the command, and a scratch folder of its own. */
abstract class ProductTest {
  @TempDir Path scratch;
  Nsim nsim;

  @BeforeEach
  void makeCommand() {
    nsim = new Nsim(scratch);
  }
}
