package nsim.engine.pdes.internal.cluster;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The system's MPI library, called through the foreign function API. In Open MPI a handle is the
 * address of a global; in the MPICH family it is a fixed int. A call's C signature follows from the
 * Java types of its arguments, so nothing else needs to know which this is.
 */
@SuppressWarnings("restricted")
final class MpiLibrary {
  private static final int MPICH_WORLD = 0x44000000;
  private static final int MPICH_BYTE = 0x4c00010d;

  /** RTLD_NOW, and RTLD_GLOBAL for the plug-ins that Open MPI loads. */
  private static final int OPEN_FLAGS =
      System.getProperty("os.name", "").startsWith("Mac") ? 0xa : 0x102;

  /**
   * Some network libraries would take over signals that the JVM uses, or patch its memory calls.
   */
  private static final Map<String, String> SAFE_DEFAULTS =
      Map.of(
          "UCX_ERROR_SIGNALS",
          "",
          "UCX_MEM_EVENTS",
          "no",
          "IPATH_NO_BACKTRACE",
          "1",
          "HFI_NO_BACKTRACE",
          "1");

  private final MemorySegment library;
  private final Map<String, MethodHandle> functions = new HashMap<>();
  final Object world;
  final Object byteType;

  private MpiLibrary(MemorySegment library) {
    this.library = library;
    boolean openMpi = symbol(library, "ompi_mpi_comm_world").address() != 0;
    world = openMpi ? symbol(library, "ompi_mpi_comm_world") : MPICH_WORLD;
    byteType = openMpi ? symbol(library, "ompi_mpi_byte") : MPICH_BYTE;
  }

  /** Loads the first of some names or paths that is an MPI library. */
  static MpiLibrary load(List<String> candidates) throws MpiUnavailableException {
    if (Linker.nativeLinker().defaultLookup().find("dlopen").isEmpty()) {
      throw new MpiUnavailableException("--mpi needs Linux or macOS");
    }
    SAFE_DEFAULTS.forEach((name, value) -> system("setenv", JAVA_INT, text(name), text(value), 0));
    for (String candidate : candidates) {
      MemorySegment library =
          (MemorySegment) system("dlopen", ADDRESS, text(candidate), OPEN_FLAGS);
      if (library.address() != 0 && symbol(library, "MPI_Ialltoallv").address() != 0) {
        return new MpiLibrary(library);
      }
    }
    throw new MpiUnavailableException(
        "no MPI 3 library could be loaded; tried " + String.join(", ", candidates));
  }

  /** Calls a function whose arguments are ints, pointers and this library's handles. */
  void call(String name, Object... arguments) {
    MethodHandle function =
        functions.computeIfAbsent(name, _ -> link(symbol(library, name), JAVA_INT, arguments));
    int code = (Integer) invoke(function, arguments);
    if (code != 0) throw new IllegalStateException(name + " failed with code " + code);
  }

  private static MemorySegment symbol(MemorySegment library, String name) {
    return (MemorySegment) system("dlsym", ADDRESS, library, text(name));
  }

  private static Object system(String name, MemoryLayout result, Object... arguments) {
    return invoke(
        link(Linker.nativeLinker().defaultLookup().findOrThrow(name), result, arguments),
        arguments);
  }

  private static MethodHandle link(
      MemorySegment function, MemoryLayout result, Object[] arguments) {
    MemoryLayout[] layouts =
        Stream.of(arguments)
            .map(argument -> argument instanceof Integer ? JAVA_INT : ADDRESS)
            .toArray(MemoryLayout[]::new);
    MethodHandle handle =
        Linker.nativeLinker().downcallHandle(function, FunctionDescriptor.of(result, layouts));
    return handle.asType(handle.type().generic()).asSpreader(Object[].class, arguments.length);
  }

  private static Object invoke(MethodHandle function, Object[] arguments) {
    try {
      return (Object) function.invokeExact(arguments);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static MemorySegment text(String text) {
    return Arena.ofAuto().allocateFrom(text);
  }
}
