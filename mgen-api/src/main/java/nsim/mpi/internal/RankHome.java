package nsim.mpi.internal;

import java.util.Optional;
import nsim.mgen.internal.World;

/**
 * The class loader of one rank of a program with a main. Each rank has its own copy of the class
 * {@code MPI}, which finds its rank through this interface.
 */
public interface RankHome {
  World world();

  /** The rank whose own classes are calling, on whatever thread. */
  static World ofCaller() {
    World own = World.ofThread();
    if (own != null && own.isOwnThread()) return own;
    // A pooled thread serves many ranks, so only the calling class's loader can identify the rank.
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
