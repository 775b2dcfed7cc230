package nsim.engine.internal.arbitration;

/** The first packet of an input channel, which asks for an output that is free. */
public interface OutputRequest {
  /** Since when it could have left its buffer, in picoseconds. */
  long readyTime();

  /** Its input channel's number in the router. Numbers rise with the port, and may have gaps. */
  int inputNumber();

  /** More than any input channel's number in this router. */
  int inputNumbers();

  /** What the policy left at the output when that was last granted; at first 0. */
  long outputMemory();
}
