package nsim.io.internal.program;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import nsim.mgen.internal.World;
import nsim.mpi.MPI;
import nsim.mpi.internal.RankExit;

/** Runs a class's {@code main} method on each rank, as if each were a process of its own. */
final class MainProgram implements MgenProgram {
  /** A word, or anything between a pair of quotes. */
  private static final Pattern ARGUMENT = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

  private final Class<?> type;
  private final ClassFiles files;
  private final ConcurrentMap<String, Optional<byte[]>> prepared = new ConcurrentHashMap<>();

  /** Takes a copy of the class that is never initialised. */
  MainProgram(Class<?> type, ClassFiles files) {
    this.type = type;
    this.files = files;
  }

  /** Finds the method that {@code java} would start: static or not, with arguments or none. */
  static Optional<Method> mainOf(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .takeWhile(owner -> owner != Object.class)
        .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
        .filter(
            method -> method.getName().equals("main") && !Modifier.isPrivate(method.getModifiers()))
        .filter(
            method ->
                method.getParameterCount() == 0
                    || Arrays.equals(method.getParameterTypes(), new Class<?>[] {String[].class}))
        .max(Comparator.comparingInt(Method::getParameterCount));
  }

  @Override
  public void run(Mgen mgen) throws Exception {
    ClassLoader loader = new RankLoader(this::classFile, (World) mgen, type.getClassLoader());
    try {
      start(Class.forName(type.getName(), true, loader), arguments(mgen));
    } catch (RankExit exit) {
      if (!exit.isSuccess()) throw exit;
    }
  }

  private static void start(Class<?> own, String[] arguments) throws Exception {
    Method main = mainOf(own).orElseThrow();
    main.setAccessible(true);
    try {
      Object instance = null;
      if (!Modifier.isStatic(main.getModifiers())) {
        Constructor<?> constructor = own.getDeclaredConstructor();
        constructor.setAccessible(true);
        instance = constructor.newInstance();
      }
      main.invoke(
          instance, main.getParameterCount() == 0 ? new Object[0] : new Object[] {arguments});
    } catch (InvocationTargetException wrapped) {
      if (wrapped.getCause() instanceof Error error) throw error;
      throw wrapped.getCause() instanceof Exception thrown ? thrown : wrapped;
    }
  }

  private static String[] arguments(Mgen mgen) {
    return ARGUMENT
        .matcher(mgen.parameters().text("args", ""))
        .results()
        .map(
            match ->
                match.group(3) != null
                    ? match.group(3)
                    : match.group().substring(1, match.group().length() - 1))
        .toArray(String[]::new);
  }

  private Optional<byte[]> classFile(String name) {
    return prepared.computeIfAbsent(
        name,
        _ ->
            name.equals(MPI.class.getName())
                ? Optional.of(ClassFiles.ofSimulator(name))
                : files.read(name).map(bytes -> StandIns.inProcess(bytes, files)));
  }
}
