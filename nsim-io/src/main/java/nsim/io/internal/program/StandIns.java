package nsim.io.internal.program;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import nsim.io.internal.program.CallRewriter.Call;
import nsim.mpi.internal.RankExit;
import org.jspecify.annotations.Nullable;

/** Which of a program's calls to the JDK go to {@link RankExit} and {@link RankTime} instead. */
final class StandIns {
  private static final ClassDesc EXIT = ClassDesc.of(RankExit.class.getName());
  private static final ClassDesc TIME = ClassDesc.of(RankTime.class.getName());
  private static final ClassDesc THREAD = ClassDesc.of("java.lang.Thread");
  private static final ClassDesc CLOCK = ClassDesc.of("java.time.Clock");
  private static final ClassDesc ZONE = ClassDesc.of("java.time.ZoneId");
  private static final ClassDesc CALENDAR = ClassDesc.of("java.util.Calendar");

  private StandIns() {}

  /** For classes that all ranks share: any exit fails the run. */
  static byte[] inShared(byte[] classFile, ClassFiles files) {
    return CallRewriter.rewrite(classFile, files, call -> exit(call, "refuse"));
  }

  /** For a rank's own classes: an exit ends the rank, and time is the simulated time. */
  static byte[] inProcess(byte[] classFile, ClassFiles files) {
    return CallRewriter.rewrite(
        classFile,
        files,
        call -> exit(call, "exit").or(() -> Optional.ofNullable(time(declared(call, files)))));
  }

  private static Optional<Consumer<CodeBuilder>> exit(Call call, String standIn) {
    Consumer<CodeBuilder> exit =
        code ->
            code.loadConstant(call.owner().displayName() + "." + call.name())
                .invokestatic(
                    EXIT,
                    standIn,
                    MethodTypeDesc.of(CD_void, CD_int, ClassDesc.of("java.lang.String")));
    return switch (call.fullName()) {
      case "java.lang.System.exit" -> Optional.of(exit);
      case "java.lang.Runtime.exit", "java.lang.Runtime.halt" ->
          Optional.of(exit.andThen(CodeBuilder::pop));
      default -> Optional.empty();
    };
  }

  /** A class file names an inherited {@code sleep} by the subclass of Thread that calls it. */
  private static Call declared(Call call, ClassFiles files) {
    if (!call.name().equals("sleep") || call.owner().equals(THREAD)) return call;
    return files
        .read(call.fullName().substring(0, call.fullName().lastIndexOf('.')))
        .map(ClassFile.of()::parse)
        .filter(
            owner ->
                owner.methods().stream()
                    .noneMatch(
                        method ->
                            method.methodName().equalsString(call.name())
                                && method.methodTypeSymbol().equals(call.type())))
        .flatMap(owner -> owner.superclass())
        .map(parent -> declared(new Call(parent.asSymbol(), call.name(), call.type()), files))
        .orElse(call);
  }

  private static @Nullable Consumer<CodeBuilder> time(Call call) {
    MethodTypeDesc type = call.type();
    return switch (call.fullName()) {
      case "java.lang.System.nanoTime",
          "java.lang.System.currentTimeMillis",
          "java.lang.Thread.sleep",
          "java.util.concurrent.locks.LockSupport.parkNanos",
          "java.util.concurrent.locks.LockSupport.parkUntil",
          "java.time.InstantSource.system",
          "java.time.Clock.system",
          "java.time.Clock.systemUTC",
          "java.time.Clock.systemDefaultZone",
          "java.time.Clock.tickMillis",
          "java.time.Clock.tickSeconds",
          "java.time.Clock.tickMinutes" ->
          code -> code.invokestatic(TIME, call.name(), type);
      case "java.util.concurrent.TimeUnit.sleep" ->
          code -> code.invokestatic(TIME, call.name(), type.insertParameterTypes(0, call.owner()));
      case "java.util.Date.<init>" -> type.parameterCount() == 0 ? code -> date(code, call) : null;
      case "java.util.Calendar.getInstance", "java.util.GregorianCalendar.getInstance" ->
          code -> setToNow(code.invokestatic(CALENDAR, call.name(), type).dup());
      case "java.util.GregorianCalendar.<init>" ->
          type.parameterList().contains(CD_int) ? null : code -> calendar(code, call);
      default -> isNow(call) ? code -> now(code, call) : null;
    };
  }

  private static boolean isNow(Call call) {
    return call.name().equals("now")
        && Set.of("java.time", "java.time.chrono").contains(call.owner().packageName())
        && !call.type().parameterList().contains(CLOCK);
  }

  /** Each {@code now()} and {@code now(zone)} of java.time has a twin that takes a clock. */
  private static void now(CodeBuilder code, Call call) {
    if (call.type().parameterCount() == 0) {
      code.invokestatic(TIME, "systemDefaultZone", MethodTypeDesc.of(CLOCK));
    } else {
      code.invokestatic(TIME, "system", MethodTypeDesc.of(CLOCK, ZONE));
    }
    code.invokestatic(call.owner(), call.name(), MethodTypeDesc.of(call.owner(), CLOCK));
  }

  private static void date(CodeBuilder code, Call call) {
    code.invokestatic(TIME, "currentTimeMillis", MethodTypeDesc.of(CD_long))
        .invokespecial(call.owner(), INIT_NAME, MethodTypeDesc.of(CD_void, CD_long));
  }

  /** Lifts the arguments off the new calendar, to keep a reference to it. */
  private static void calendar(CodeBuilder code, Call call) {
    List<Integer> slots =
        call.type().parameterList().stream()
            .map(_ -> code.allocateLocal(TypeKind.REFERENCE))
            .toList();
    slots.reversed().forEach(code::astore);
    code.dup();
    slots.forEach(code::aload);
    setToNow(code.invokespecial(call.owner(), INIT_NAME, call.type()));
  }

  private static void setToNow(CodeBuilder code) {
    code.invokestatic(TIME, "currentTimeMillis", MethodTypeDesc.of(CD_long))
        .invokevirtual(CALENDAR, "setTimeInMillis", MethodTypeDesc.of(CD_void, CD_long));
  }
}
