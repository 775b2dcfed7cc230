package nsim.engine.internal.arbitration;

/** Takes the next input channel after the one that the output served last. */
public final class RoundRobin implements ArbitrationPolicy {
  @Override
  public String name() {
    return "round-robin";
  }

  @Override
  public long priority(OutputRequest request) {
    long ahead = request.inputNumber() - request.outputMemory();
    return ahead >= 0 ? ahead : ahead + request.inputNumbers();
  }

  @Override
  public long memoryAfter(OutputRequest winner) {
    return winner.inputNumber() + 1L;
  }
}
