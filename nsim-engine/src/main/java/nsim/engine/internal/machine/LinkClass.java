package nsim.engine.internal.machine;

/**
 * What the cables of one class have in common, with the ports at their ends. Times are picoseconds.
 *
 * @param index its place in {@link LinkClasses#distinct}
 * @param toNode whether they are NICs' cables
 * @param crossbar the rate of the crossbar's port for such a cable
 * @param outputRate the rate at which a router sends on it
 * @param inputBuffer the bytes of each virtual channel's buffer at its end
 * @param hopDelay from a head's leaving on it until the head may leave the next router
 * @param creditDelay from a tail's leaving that router until its room is known at this end
 */
public record LinkClass(
    int index,
    boolean toNode,
    Rate bandwidth,
    long latency,
    Rate crossbar,
    Rate outputRate,
    long inputBuffer,
    long hopDelay,
    long creditDelay) {

  /** The most that passes it and the crossbar. */
  public Rate flowRate() {
    return bandwidth.min(crossbar);
  }

  /**
   * The least time in which credits let so many full packets onto it, if they take this long on the
   * wire together.
   */
  public long timeOfCredits(int packets, int fullBytes, long wireTime) {
    double roundTrips = (double) wireTime + (double) packets * (double) (hopDelay + creditDelay);
    long held = inputBuffer / fullBytes;
    return (long) (roundTrips / (double) held);
  }

  /** The share of one link's capacity over a time that so many bytes take. */
  public double utilization(double bytes, long picos) {
    return picos == 0 ? 0 : bytes * 1e12 / (double) picos / bandwidth.approximately();
  }

  /** The bytes that would keep a link of another class busy for as long as these keep this one. */
  public double bytesOn(LinkClass other, long bytes) {
    return (double) bytes * (other.bandwidth.approximately() / bandwidth.approximately());
  }
}
