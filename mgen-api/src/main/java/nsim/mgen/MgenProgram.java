package nsim.mgen;

/**
 * A message-passing program. Every rank gets its own instance, made with the constructor that takes
 * no arguments. The program's own Java code takes no simulated time.
 */
@FunctionalInterface
public interface MgenProgram {
  /**
   * Runs one rank from start to end.
   *
   * @param mgen this rank's view of the machine
   * @throws Exception to fail the run, which reports the rank, the time and the stack
   */
  void run(Mgen mgen) throws Exception;
}
