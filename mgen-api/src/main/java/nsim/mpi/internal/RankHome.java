package nsim.mpi.internal;

import java.util.Optional;
import nsim.mgen.internal.World;

/** The class loader of one rank, through which that rank's own copy of {@code MPI} finds it. */
public interface RankHome {
  World world();

  /** The rank whose own classes are calling, on whatever thread. */
  static World ofCaller() {
    World own = World.ofThread();
    if (own != null && own.isOwnThread()) return own;
    // A pool's thread serves many ranks, so only the calling class can tell.
    Optional<ClassLoader> home =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(
                frames ->
                    frames
                        .map(frame -> frame.getDeclaringClass().getClassLoader())
                        .filter(RankHome.class::isInstance)
                        .findFirst());
    return ((RankHome) home.orElseThrow()).world();
  }
}
