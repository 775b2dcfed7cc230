package nsim.io.internal.program;

/** Loads classes that were compiled in memory, with their assertions on. */
final class MemoryClassLoader extends ClassLoader {
  private final ClassFiles files;

  MemoryClassLoader(ClassFiles files) {
    super(files.classPath().loader());
    this.files = files;
    setDefaultAssertionStatus(true);
  }

  /** The program's own classes come first, so an older build on the class path cannot hide them. */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    byte[] bytes = files.compiled().get(name);
    if (bytes == null) return super.loadClass(name, resolve);
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) return loaded;
    byte[] rewritten = StandIns.inShared(bytes, files);
    return defineClass(name, rewritten, 0, rewritten.length);
  }
}
