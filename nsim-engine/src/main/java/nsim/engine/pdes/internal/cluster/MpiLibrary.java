package nsim.engine.pdes.internal.cluster;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The system's MPI library, called through the foreign function API. In Open MPI a handle is the
 * address of a global; in the MPICH family it is a fixed int; in MPI 5's standard ABI it is a fixed
 * pointer. A call's C signature follows from the Java types of its arguments, so nothing else needs
 * to know which this is.
 */
@SuppressWarnings("restricted")
final class MpiLibrary {
  private static final int MPICH_WORLD = 0x44000000;
  private static final int MPICH_BYTE = 0x4c00010d;
  private static final int THREAD_SERIALIZED = 2;
  private static final long STANDARD_WORLD = 0x101;
  private static final long STANDARD_BYTE = 0x247;
  private static final int STANDARD_THREAD_SERIALIZED = 2048;

  private static final String NOT_FOUND = ": cannot open shared object file: No such file";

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
  final int threadSerialized;

  private MpiLibrary(MemorySegment library, Object world, Object byteType, int threadSerialized) {
    this.library = library;
    this.world = world;
    this.byteType = byteType;
    this.threadSerialized = threadSerialized;
  }

  /** Loads the first of some names or paths that is an MPI library. */
  static MpiLibrary load(List<String> candidates) throws MpiUnavailableException {
    if (Linker.nativeLinker().defaultLookup().find("dlopen").isEmpty()) {
      throw new MpiUnavailableException("--mpi needs Linux or macOS");
    }
    SAFE_DEFAULTS.forEach((name, value) -> system("setenv", JAVA_INT, text(name), text(value), 0));
    List<String> tried = new ArrayList<>();
    for (String candidate : candidates) {
      try {
        return open(candidate);
      } catch (MpiUnavailableException refused) {
        String reason = String.valueOf(refused.getMessage());
        // Most of the names that are searched for are simply not there.
        boolean absent = candidates.size() > 1 && reason.startsWith(candidate + NOT_FOUND);
        tried.add(absent ? candidate : candidate + " (" + reason + ")");
      }
    }
    throw new MpiUnavailableException(
        "no MPI 3 library could be loaded; tried " + String.join(", ", tried));
  }

  private static MpiLibrary open(String name) throws MpiUnavailableException {
    // Linked and called beforehand, since the JVM's own look-ups would clear the loader's error.
    Object[] none = {};
    MethodHandle lastError =
        link(Linker.nativeLinker().defaultLookup().findOrThrow("dlerror"), ADDRESS, none);
    invoke(lastError, none);
    MemorySegment library = (MemorySegment) system("dlopen", ADDRESS, text(name), OPEN_FLAGS);
    if (library.address() == 0) {
      MemorySegment reason = (MemorySegment) invoke(lastError, none);
      throw new MpiUnavailableException(
          reason.address() == 0
              ? "the loader gave no reason"
              : reason.reinterpret(Long.MAX_VALUE).getString(0));
    }
    try {
      return identify(library, name);
    } catch (MpiUnavailableException refused) {
      // Its global symbols would hide those of the next library.
      system("dlclose", JAVA_INT, library);
      throw refused;
    }
  }

  private static MpiLibrary identify(MemorySegment library, String name)
      throws MpiUnavailableException {
    if (symbol(library, "MPI_Ialltoallv").address() == 0) {
      throw new MpiUnavailableException("it has no MPI_Ialltoallv");
    }
    int abi = standardAbi(library);
    if (abi == 1) {
      return new MpiLibrary(
          library,
          MemorySegment.ofAddress(STANDARD_WORLD),
          MemorySegment.ofAddress(STANDARD_BYTE),
          STANDARD_THREAD_SERIALIZED);
    }
    if (abi > 1 || name.startsWith("libmpi_abi", name.lastIndexOf('/') + 1)) {
      throw new MpiUnavailableException(
          "it has %s of MPI's standard ABI, and nsim knows version 1"
              .formatted(abi > 1 ? "version " + abi : "a draft"));
    }
    MemorySegment world = symbol(library, "ompi_mpi_comm_world");
    return world.address() == 0
        ? new MpiLibrary(library, MPICH_WORLD, MPICH_BYTE, THREAD_SERIALIZED)
        : new MpiLibrary(library, world, symbol(library, "ompi_mpi_byte"), THREAD_SERIALIZED);
  }

  /** The major version, or -1, which is also the answer of an MPI 5 library with its own ABI. */
  private static int standardAbi(MemorySegment library) {
    MemorySegment function = symbol(library, "MPI_Abi_get_version");
    if (function.address() == 0) return -1;
    MemorySegment major = Arena.ofAuto().allocateFrom(JAVA_INT, -1);
    Object[] arguments = {major, Arena.ofAuto().allocate(JAVA_INT)};
    invoke(link(function, JAVA_INT, arguments), arguments);
    return major.get(JAVA_INT, 0);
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
