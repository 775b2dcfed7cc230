package nsim.examples.internal.models;

import java.util.List;
import nsim.examples.internal.Bundled.Parameter;

/** The table of bundled models. */
public final class Models {
  public static final List<BundledModel> ALL =
      List.of(
          new BundledModel(
              "phold",
              "events hop for ever between neighbours on a torus",
              Phold::new,
              List.of(
                  new Parameter("shape", "16x16", "the torus of processes"),
                  new Parameter("events", "3", "events that each process starts with"),
                  new Parameter("min-delay", "6", "least delay in ticks, which is the lookahead"),
                  new Parameter("mean-delay", "10", "mean delay in ticks"),
                  new Parameter("delays", "uniform", "above the least: uniform or exponential"),
                  new Parameter("remote", "0", "the share of events sent to any process at all"),
                  new Parameter(
                      "local", "neighbour", "where the other events go: neighbour or self"),
                  new Parameter("end", "10000", "the last tick"))),
          new BundledModel(
              "logic",
              "a gate-level simulation of an ISCAS netlist",
              Logic::new,
              List.of(
                  new Parameter("circuit", "FILE", "the .bench netlist"),
                  new Parameter("vectors", "FILE", "the inputs, a line a cycle; random without it"),
                  new Parameter("cycles", "100", "clock cycles; with vectors, all of them"),
                  new Parameter(
                      "activity", "0.5", "the chance that a random input changes in a cycle"),
                  new Parameter(
                      "delay", "1", "ticks a gate; kinds may differ, as in 2,NOT:1,XOR:3"),
                  new Parameter(
                      "period", "TICKS", "of the clock; by default the critical path plus 1"),
                  new Parameter("initial", "0", "the flip-flops at the start: 0, 1 or random"),
                  new Parameter("vcd", "ports", "the signals in waves.vcd: ports, all or none"))),
          new BundledModel(
              "queueing",
              "an open or closed network of queues on a grid",
              Queueing::new,
              List.of(
                  new Parameter("shape", "32x32", "the grid of stations"),
                  new Parameter("network", "open", "open or closed"),
                  new Parameter("load", "0.5", "open: the utilization that arrivals cause"),
                  new Parameter("leave", "0.25", "open: the chance of leaving after a service"),
                  new Parameter("jobs", "1", "closed: jobs that each station starts with"),
                  new Parameter("service", "1000", "mean service time in ticks"),
                  new Parameter("transit", "100", "ticks between stations, which is the lookahead"),
                  new Parameter(
                      "district", "4", "the side of the squares that local moves stay in"),
                  new Parameter(
                      "crossing", "0.01", "the share of moves that go to any station at all"),
                  new Parameter("heat", "1", "how many times faster the hot region runs"),
                  new Parameter("hot-radius", "6.4", "by default a fifth of the longer side"),
                  new Parameter(
                      "lap",
                      "1000000",
                      "ticks for the hot region to circle the grid; 0 holds it still"),
                  new Parameter("warm-up", "TICKS", "not measured; by default a tenth of the run"),
                  new Parameter("end", "2000000", "the last tick"))),
          new BundledModel(
              "mobile",
              "moving objects that look out for each other",
              Mobile::new,
              List.of(
                  new Parameter("objects", "256", "moving objects"),
                  new Parameter("field", "20000", "the side of the square that they move in"),
                  new Parameter("speed", "1", "the top speed, in lengths a tick"),
                  new Parameter("range", "100", "how far an object sees"),
                  new Parameter("step", "10", "ticks between looks"),
                  new Parameter(
                      "stepping",
                      "dtss",
                      "fixed, or dtss to skip to the earliest possible encounter"),
                  new Parameter(
                      "alerts", "0.5", "the share of encounters that send a long-range alert"),
                  new Parameter(
                      "alert-delay", "50", "ticks that an alert travels, which is the lookahead"),
                  new Parameter(
                      "alert-range",
                      "200",
                      "how far an alerted object sees; by default twice the range"),
                  new Parameter("alert-time", "500", "ticks that it stays alert"),
                  new Parameter("end", "20000", "the last tick"))));

  private Models() {}
}
