package nsim.benchmarks.speed;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** ROSS's own PHOLD under its sequential scheduler, beside nsim's with the same distributions. */
record Ross(String phold) implements Peer {
  /** nsim's ticks to ROSS's unit of time, which is the mean delay. */
  private static final int TICKS = 10_000;

  private static final List<String> ENGINES = List.of("sequential", "window");

  @Override
  public String version(Trials trials) throws IOException, InterruptedException {
    return "ROSS " + Measurement.of(trials.folder(), command(16, 1)).find("ROSS Version: (\\S+)");
  }

  @Override
  public FigureTable compare(Trials trials) throws IOException, InterruptedException {
    FigureTable table =
        new FigureTable(
            "PHOLD beside ROSS",
            "One event a process, a delay of 0.1 plus an exponential time of mean 0.9, and a"
                + " quarter of the events\n"
                + "sent to a random process. All run on one thread, ROSS with its sequential"
                + " scheduler.",
            "Processes",
            "Simulator",
            "Events",
            "Seconds",
            "Million events a second",
            "Peak MB",
            "Times as fast");
    compare(trials, table, 256, trials.size(100_000, 1000));
    compare(trials, table, trials.size(65_536, 1024), 200);
    return table;
  }

  private void compare(Trials trials, FigureTable table, int processes, int end)
      throws IOException, InterruptedException {
    String model =
        "model phold shape=%d events=1 delays=exponential min-delay=%d mean-delay=%d remote=0.25 local=self end=%d --threads 1 --engine "
            .formatted(processes, TICKS / 10, TICKS, end * TICKS);
    List<Measurement> runs =
        trials.sideBySide(
            Stream.concat(
                    Stream.of(trials.program(command(processes, end))),
                    ENGINES.stream().map(engine -> trials.nsim(model + engine)))
                .toList());
    Measurement peer = runs.getFirst();
    double events = Double.parseDouble(peer.find("Net Events Processed\\s+(\\d+)"));
    // The random numbers differ, so the counts agree only on average.
    SameWork.require("ROSS", "events", events, (double) processes * end, 0.01);
    double rate = events / peer.seconds();
    table.row(processes, "ROSS", (long) events, peer.seconds(), rate / 1e6, peer.peakBytes() / 1e6);
    for (int engine = 0; engine < ENGINES.size(); engine++) {
      Measurement run = runs.get(engine + 1);
      SameWork.require("nsim", "events", run.field("events"), events, 0.01);
      double ours = run.field("events") / run.seconds();
      table.row(
          processes,
          "nsim, `" + ENGINES.get(engine) + "`",
          (long) run.field("events"),
          run.seconds(),
          ours / 1e6,
          run.peakBytes() / 1e6,
          ours / rate);
    }
  }

  /** The variables keep Open MPI from starting a daemon and probing networks for one process. */
  private List<String> command(int processes, int end) {
    return List.of(
        "env",
        "OMPI_MCA_ess_singleton_isolated=1",
        "OMPI_MCA_pml=ob1",
        "OMPI_MCA_btl=self",
        "OMPI_MCA_oob_tcp_if_include=lo",
        phold,
        "--synch=1",
        "--nlp=" + processes,
        "--start-events=1",
        "--lookahead=0.1",
        "--mean=1",
        "--remote=0.25",
        "--end=" + end);
  }
}
