package nsim.tests.release;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists what a build's public packages offer, a fact to a line. A later build is compatible, in
 * source and in binary form, if it has every line of an earlier one.
 */
public final class ApiSignatures {
  /** Users implement these, so one more abstract method would break them. */
  private static final Set<String> IMPLEMENTED_BY_USERS =
      Set.of(
          "Congestion",
          "EventModel",
          "MgenProgram",
          "Model",
          "Processes",
          "Routing",
          "RoutingAlgorithm",
          "Topology",
          "TopologyKind",
          "UserFunction");

  private final SortedSet<String> lines = new TreeSet<>();

  private ApiSignatures() {}

  /** Prints the lines of the checkout that is the last argument. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    of(Path.of(arguments[arguments.length - 1])).forEach(System.out::println);
  }

  /** Takes a checkout that has been built. */
  public static SortedSet<String> of(Path checkout)
      throws IOException, ReflectiveOperationException {
    Path main = checkout.resolve("nsim-cli/target/nsim.jar");
    List<Path> jars = new ArrayList<>(List.of(main));
    try (Stream<Path> libraries = Files.list(main.resolveSibling("lib"))) {
      libraries.forEach(jars::add);
    }
    ApiSignatures api = new ApiSignatures();
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {main.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      for (Path jar : jars) {
        for (String name : publicClasses(jar)) api.add(Class.forName(name, false, loader));
      }
    }
    return api.lines;
  }

  private static List<String> publicClasses(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.matches("nsim/[\\w/$]*\\.class") && !name.contains("/internal/"))
          .map(name -> name.replace(".class", "").replace('/', '.'))
          .toList();
    }
  }

  private void add(Class<?> type) throws IOException {
    if (!Modifier.isPublic(type.getModifiers())) return;
    add(type, type.isInterface() ? "is an interface" : "is a class");
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) add(type, "can be extended");
    if (!Modifier.isAbstract(type.getModifiers())) add(type, "is concrete");
    for (Class<?> above : supertypes(type).toList()) {
      if (Modifier.isPublic(above.getModifiers()) && !above.equals(type)) {
        add(type, "is a " + above.getName());
      }
      if (above.getName().startsWith("nsim.")) addMembers(type, above);
    }
    for (Executable constructor : type.getDeclaredConstructors()) {
      if (isOffered(constructor)) add(type, "new" + parameters(constructor));
    }
    if (IMPLEMENTED_BY_USERS.contains(type.getSimpleName())) {
      add(type, "needs only " + abstractMethods(type));
    }
  }

  private void addMembers(Class<?> type, Class<?> declaring) throws IOException {
    for (Method method : declaring.getDeclaredMethods()) {
      if (isOffered(method)) add(type, describe(method));
    }
    for (Field field : declaring.getDeclaredFields()) {
      if (isOffered(field)) add(type, describe(field));
    }
  }

  /** What needs an internal type is no promise, since no user can supply one. */
  private void add(Class<?> type, String fact) {
    if (fact.contains(".internal.")) return;
    lines.add((type.getName() + ": " + fact).replaceAll("java\\.(lang|util)\\.", ""));
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(
        Stream.of(type),
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .filter(above -> !above.equals(Object.class))
            .flatMap(ApiSignatures::supertypes));
  }

  private static boolean isOffered(Member member) {
    return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && !member.isSynthetic();
  }

  private static String modifiers(Member member) {
    return Modifier.toString(
        member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC));
  }

  private static String describe(Method method) {
    return "%s %s %s%s"
        .formatted(
            modifiers(method),
            method.getGenericReturnType().getTypeName(),
            method.getName(),
            parameters(method));
  }

  /** A constant's value counts, since the compiler copies it into its users. */
  private static String describe(Field field) throws IOException {
    Class<?> owner = field.getDeclaringClass();
    try (InputStream code =
        owner.getResourceAsStream("/" + owner.getName().replace('.', '/') + ".class")) {
      String value =
          ClassFile.of().parse(code.readAllBytes()).fields().stream()
              .filter(compiled -> compiled.fieldName().equalsString(field.getName()))
              .flatMap(compiled -> compiled.findAttribute(Attributes.constantValue()).stream())
              .map(constant -> " = " + constant.constant().constantValue())
              .collect(Collectors.joining());
      return "%s %s %s%s"
          .formatted(
              modifiers(field), field.getGenericType().getTypeName(), field.getName(), value);
    }
  }

  private static String parameters(Executable executable) {
    return Stream.of(executable.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", ", "(", executable.isVarArgs() ? "...)" : ")"))
        + Stream.of(executable.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .map(thrown -> " throws " + thrown.getName())
            .sorted()
            .collect(Collectors.joining());
  }

  private static List<String> abstractMethods(Class<?> type) {
    return Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(method -> method.getName() + parameters(method))
        .distinct()
        .sorted()
        .toList();
  }
}
