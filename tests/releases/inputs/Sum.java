import nsim.mpi.Intracomm;
import nsim.mpi.MPI;
import nsim.mpi.MPIException;

/** A program for Open MPI's Java bindings. */
public class Sum {
  public static void main(String[] arguments) throws MPIException {
    MPI.Init(arguments);
    Intracomm ranks = MPI.COMM_WORLD.dup();
    int[] value = {ranks.getRank()};
    ranks.allReduce(value, 1, MPI.INT, MPI.SUM);
    MPI.mgen().record("sum", value[0]);
    MPI.Finalize();
  }
}
