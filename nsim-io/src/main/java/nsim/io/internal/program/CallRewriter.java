package nsim.io.internal.program;

import java.io.ByteArrayInputStream;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassHierarchyResolver.ClassHierarchyInfo;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.TypeKind;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.MethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Rewrites a class file's calls to some methods of the JDK, and its method references to them. */
final class CallRewriter {
  private static final String BRIDGE = "nsim$call$";

  private final ClassModel model;
  private final Function<Call, Optional<Consumer<CodeBuilder>>> standIns;

  /** The targets of method references, each of which gets a method that calls its stand-in. */
  private final List<DirectMethodHandleDesc> bridged = new ArrayList<>();

  /** A method or constructor as a class file names it. */
  record Call(ClassDesc owner, String name, MethodTypeDesc type) {
    /** Such as {@code java.lang.System.exit}. */
    String fullName() {
      return binaryName(owner) + "." + name;
    }
  }

  private CallRewriter(ClassModel model, Function<Call, Optional<Consumer<CodeBuilder>>> standIns) {
    this.model = model;
    this.standIns = standIns;
  }

  /**
   * Returns the same array if nothing is to change.
   *
   * @param files has the superclasses that the rewritten methods' stack maps need
   * @param standIns gives the code that replaces a call, with the same effect on the operand stack
   */
  static byte[] rewrite(
      byte[] classFile,
      ClassFiles files,
      Function<Call, Optional<Consumer<CodeBuilder>>> standIns) {
    ClassFile format = ClassFile.of(ClassFile.ClassHierarchyResolverOption.of(hierarchy(files)));
    CallRewriter rewriter = new CallRewriter(format.parse(classFile), standIns);
    for (PoolEntry entry : rewriter.model.constantPool()) {
      if (entry instanceof MemberRefEntry member && rewriter.standIn(member).isPresent()) {
        return format.transformClass(
            rewriter.model,
            ClassTransform.transformingMethodBodies(rewriter::rewrite)
                .andThen(ClassTransform.endHandler(rewriter::addBridges)));
      }
    }
    return classFile;
  }

  /** Loads none of the program's classes. One that is missing fails only if it is used. */
  private static ClassHierarchyResolver hierarchy(ClassFiles files) {
    return ClassHierarchyResolver.ofResourceParsing(
            (ClassDesc type) ->
                files.read(binaryName(type)).map(ByteArrayInputStream::new).orElse(null))
        .orElse(ClassHierarchyResolver.ofClassLoading(CallRewriter.class.getClassLoader()))
        .orElse(_ -> ClassHierarchyInfo.ofClass(ConstantDescs.CD_Object));
  }

  private static String binaryName(ClassDesc type) {
    String descriptor = type.descriptorString();
    return descriptor.substring(1, descriptor.length() - 1).replace('/', '.');
  }

  private Optional<Consumer<CodeBuilder>> standIn(MemberRefEntry member) {
    return standIn(member.owner().asSymbol(), member.name().toString(), member.type().toString());
  }

  private Optional<Consumer<CodeBuilder>> standIn(DirectMethodHandleDesc target) {
    return standIn(target.owner(), target.methodName(), target.lookupDescriptor());
  }

  private Optional<Consumer<CodeBuilder>> standIn(ClassDesc owner, String name, String type) {
    return type.startsWith("(")
        ? standIns.apply(new Call(owner, name, MethodTypeDesc.ofDescriptor(type)))
        : Optional.empty();
  }

  private void rewrite(CodeBuilder code, CodeElement element) {
    switch (element) {
      case InvokeInstruction call ->
          standIn(call.method()).orElse(same -> same.with(call)).accept(code);
      // A serializable method reference is read back by the name of its target.
      case InvokeDynamicInstruction site
          when site.bootstrapMethod().methodName().equals("metafactory") -> {
        DynamicCallSiteDesc lambda = site.invokedynamic().asSymbol();
        code.invokedynamic(
            lambda.withArgs(
                site.bootstrapArgs().stream().map(this::bridge).toArray(ConstantDesc[]::new)));
      }
      default -> code.with(element);
    }
  }

  private ConstantDesc bridge(ConstantDesc argument) {
    if (!(argument instanceof DirectMethodHandleDesc target) || standIn(target).isEmpty()) {
      return argument;
    }
    if (!bridged.contains(target)) bridged.add(target);
    return MethodHandleDesc.ofMethod(
        model.flags().has(AccessFlag.INTERFACE)
            ? DirectMethodHandleDesc.Kind.INTERFACE_STATIC
            : DirectMethodHandleDesc.Kind.STATIC,
        model.thisClass().asSymbol(),
        BRIDGE + bridged.indexOf(target),
        target.invocationType());
  }

  private void addBridges(ClassBuilder type) {
    for (DirectMethodHandleDesc target : bridged) {
      type.withMethodBody(
          BRIDGE + bridged.indexOf(target),
          target.invocationType(),
          ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC | ClassFile.ACC_SYNTHETIC,
          code -> callStandIn(code, target));
    }
  }

  private void callStandIn(CodeBuilder code, DirectMethodHandleDesc target) {
    MethodTypeDesc type = target.invocationType();
    if (target.kind() == DirectMethodHandleDesc.Kind.CONSTRUCTOR) code.new_(target.owner()).dup();
    for (int index = 0; index < type.parameterCount(); index++) {
      code.loadLocal(TypeKind.from(type.parameterType(index)), code.parameterSlot(index));
    }
    standIn(target).orElseThrow().accept(code);
    code.return_(TypeKind.from(type.returnType()));
  }
}
