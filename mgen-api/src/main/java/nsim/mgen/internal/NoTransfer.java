package nsim.mgen.internal;

/** A send to, or receive from, {@link nsim.mgen.Communicator#NO_RANK}: complete from the start. */
public record NoTransfer(long completionTime) implements Transfer {
  @Override
  public Label label() {
    return Label.NOTHING;
  }
}
