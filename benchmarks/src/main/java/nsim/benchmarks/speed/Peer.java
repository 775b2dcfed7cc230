package nsim.benchmarks.speed;

import java.io.IOException;

/** Another simulator, which the user has built. */
sealed interface Peer permits SstMacro, SimGrid, Ross {
  /** Its name and version, as it gives them. */
  String version(Trials trials) throws IOException, InterruptedException;

  FigureTable compare(Trials trials) throws IOException, InterruptedException;
}
