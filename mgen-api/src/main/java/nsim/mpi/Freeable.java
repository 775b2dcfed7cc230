package nsim.mpi;

/** A handle that a program gives up when it is done with it. */
public interface Freeable {
  /** Makes the handle null. What was started with it, or made from it, is not affected. */
  void free();
}
