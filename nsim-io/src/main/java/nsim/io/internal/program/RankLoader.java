package nsim.io.internal.program;

import java.util.Optional;
import java.util.function.Function;
import nsim.mgen.internal.World;
import nsim.mpi.internal.RankHome;

/** Gives one rank its own copy of some classes, and so its own static fields. */
final class RankLoader extends ClassLoader implements RankHome {
  private final Function<String, Optional<byte[]>> ownClasses;
  private final World world;

  RankLoader(Function<String, Optional<byte[]>> ownClasses, World world, ClassLoader parent) {
    super(parent);
    this.ownClasses = ownClasses;
    this.world = world;
    setDefaultAssertionStatus(true);
  }

  @Override
  public World world() {
    return world;
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) return loaded;
    byte[] bytes = ownClasses.apply(name).orElse(null);
    return bytes == null ? getParent().loadClass(name) : defineClass(name, bytes, 0, bytes.length);
  }
}
