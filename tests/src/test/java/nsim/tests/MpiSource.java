package nsim.tests;

/** Wraps statements in an MPI program. They check their own data, with assertions on. */
final class MpiSource {
  private static final String HELPERS =
      """
      static int rank, size;
      static void same(int[] got, int... wanted) { assert Arrays.equals(got, wanted) : Arrays.toString(got); }
      static void fails(int errorClass, Runnable call) {
        try { call.run(); } catch (MPIException error) { assert error.getErrorClass() == errorClass : error; return; }
        throw new AssertionError("no error");
      }
      """;

  private MpiSource() {}

  /** The body's first line is line 3 of Main.java. */
  static String of(Nsim nsim, String body) {
    return nsim.file(
        "Main.java",
        "import nsim.mpi.*; import java.nio.*; import java.util.*; public class Main {\n"
            + "public static void main(String[] args) throws MPIException { MPI.Init(args);"
            + " Intracomm world = MPI.COMM_WORLD; rank = world.getRank(); size = world.getSize();\n"
            + body
            + "\nMPI.Finalize(); }"
            + HELPERS
            + "}");
  }

  static Nsim.Result run(Nsim nsim, String body, String options) {
    return nsim.run(Nsim.TORUS, of(nsim, body), options);
  }
}
