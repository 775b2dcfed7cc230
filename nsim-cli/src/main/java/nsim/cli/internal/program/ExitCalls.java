package nsim.cli.internal.program;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Opcode;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.Set;
import nsim.mpi.internal.RankExit;

/** Rewrites a class file so that its calls to exit the JVM end only the calling rank. */
final class ExitCalls {
  private static final Set<String> EXITS =
      Set.of("java/lang/System.exit", "java/lang/Runtime.exit", "java/lang/Runtime.halt");

  private ExitCalls() {}

  /** The loader is asked about superclasses, which the rewritten methods' stack maps need. */
  static byte[] redirect(byte[] classFile, ClassLoader loader) {
    ClassFile format =
        ClassFile.of(
            ClassFile.ClassHierarchyResolverOption.of(
                ClassHierarchyResolver.ofClassLoading(loader)));
    ClassModel model = format.parse(classFile);
    for (PoolEntry entry : model.constantPool()) {
      if (entry instanceof MemberRefEntry member && isExit(member)) {
        return format.transformClass(
            model, ClassTransform.transformingMethodBodies(ExitCalls::rewrite));
      }
    }
    return classFile;
  }

  private static void rewrite(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeInstruction call && isExit(call.method())) {
      MethodTypeDesc type = call.typeSymbol();
      if (call.opcode() != Opcode.INVOKESTATIC) {
        type = type.insertParameterTypes(0, call.owner().asSymbol());
      }
      code.invokestatic(ClassDesc.of(RankExit.class.getName()), "exit", type);
    } else {
      code.with(element);
    }
  }

  private static boolean isExit(MemberRefEntry member) {
    return EXITS.contains(member.owner().asInternalName() + "." + member.name().stringValue());
  }
}
