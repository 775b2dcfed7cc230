package nsim.io.internal.program;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.reflect.AccessFlag;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the static fields through which the ranks of an MGEN program could affect each other. */
final class SharedFields {
  private static final Set<Opcode> NEW_ARRAY =
      Set.of(Opcode.NEWARRAY, Opcode.ANEWARRAY, Opcode.MULTIANEWARRAY);
  private static final Pattern CHANGEABLE = Pattern.compile("java/util/.*|java/lang/StringBu.*");

  private SharedFields() {}

  /** Looks at the program, and at the classes that it uses from its source or its package. */
  static List<String> of(Class<?> program, ClassFiles files) {
    Set<String> fields = new TreeSet<>();
    Set<String> seen = new HashSet<>(Set.of(program.getName()));
    Deque<String> left = new ArrayDeque<>(seen);
    while (!left.isEmpty()) {
      String name = left.pop();
      ClassModel model = files.read(name).map(ClassFile.of()::parse).orElse(null);
      if (model == null) continue;
      changeable(model).forEach(field -> fields.add(name + "." + field));
      for (PoolEntry entry : model.constantPool()) {
        if (!(entry instanceof ClassEntry type)) continue;
        String used = type.asInternalName().replace('/', '.');
        boolean own =
            files.compiled().containsKey(used)
                || used.substring(0, Math.max(0, used.lastIndexOf('.')))
                    .equals(program.getPackageName());
        if (own && seen.add(used)) left.add(used);
      }
    }
    return List.copyOf(fields);
  }

  private static Stream<String> changeable(ClassModel model) {
    Set<String> containers = containers(model);
    return model.fields().stream()
        .filter(field -> has(field, AccessFlag.STATIC) && !has(field, AccessFlag.SYNTHETIC))
        .filter(
            field ->
                !has(field, AccessFlag.FINAL)
                    || containers.contains(field.fieldName().stringValue()))
        .map(field -> field.fieldName().stringValue());
  }

  /**
   * Fields set to a blank array or a new collection, counter or the like; not tables of constants.
   */
  private static Set<String> containers(ClassModel model) {
    Set<String> names = new HashSet<>();
    for (MethodModel method : model.methods()) {
      if (!method.methodName().equalsString("<clinit>")) continue;
      boolean justMade = false;
      for (CodeElement element : method.code().orElseThrow()) {
        if (!(element instanceof Instruction instruction)) continue;
        if (justMade
            && instruction instanceof FieldInstruction store
            && store.opcode() == Opcode.PUTSTATIC) {
          names.add(store.name().stringValue());
        }
        justMade = makesContainer(instruction);
      }
    }
    return names;
  }

  private static boolean makesContainer(Instruction instruction) {
    return NEW_ARRAY.contains(instruction.opcode())
        || (instruction instanceof InvokeInstruction call
            && call.name().equalsString("<init>")
            && CHANGEABLE.matcher(call.owner().asInternalName()).matches());
  }

  private static boolean has(FieldModel field, AccessFlag flag) {
    return field.flags().has(flag);
  }
}
