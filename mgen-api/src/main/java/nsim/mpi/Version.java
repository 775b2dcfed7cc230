package nsim.mpi;

/** The version of the MPI standard that the calls follow. */
public final class Version {
  /** For the simulator; programs use {@link MPI#getVersion}. */
  public Version() {}

  /** Returns {@link MPI#VERSION}. */
  public int getVersion() {
    return MPI.VERSION;
  }

  /** Returns {@link MPI#SUBVERSION}. */
  public int getSubVersion() {
    return MPI.SUBVERSION;
  }
}
