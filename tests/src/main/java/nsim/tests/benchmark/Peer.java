package nsim.tests.benchmark;

import java.io.IOException;

/** Another simulator, which the user has built. */
sealed interface Peer permits SstMacro, SimGrid, Ross {
  /** Its name and version, as it gives them. */
  String version(Trials trials) throws IOException, InterruptedException;

  Table compare(Trials trials) throws IOException, InterruptedException;
}
