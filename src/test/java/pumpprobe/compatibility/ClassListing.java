package pumpprobe.compatibility;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What source code and compiled code can rely on in some classes. Members are listed under every
 * class that offers them, so they may move up into a superclass.
 */
final class ClassListing {
  private ClassListing() {}

  static List<String> of(List<Class<?>> types) {
    return types.stream()
        .flatMap(type -> promises(type).stream().map(line -> type.getName() + ": " + line))
        .map(line -> line.replaceAll("\\b(pumpprobe|java\\.lang)\\.", ""))
        .distinct()
        .sorted()
        .toList();
  }

  /** The lines of one class, without its name. */
  static List<String> promises(Class<?> type) {
    List<String> lines = new ArrayList<>();
    lines.add(kind(type) + variables(type.getTypeParameters()));
    supertypes(type)
        .filter(parent -> SupportedClasses.isVisible(raw(parent)) && parent != Object.class)
        .forEach(parent -> lines.add("is a " + parent.getTypeName()));
    boolean open = isExtensible(type);
    members(type, open)
        .forEach(
            member -> {
              lines.add(describe(member));
              if (open && member instanceof Method && isOverridable(member)) {
                lines.add("can override " + call((Method) member));
              }
            });
    if (open) {
      // One line for all, because one more would break every implementation.
      lines.add("can be extended by implementing " + abstractMethods(type));
    }
    if (!Modifier.isAbstract(type.getModifiers()) && type.getConstructors().length > 0) {
      lines.add("can be instantiated");
    }
    return lines;
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    return "class";
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static Stream<Type> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .flatMap(
            parent ->
                Stream.concat(
                    Stream.of(parent),
                    isOurs(raw(parent)) ? supertypes(raw(parent)) : Stream.empty()));
  }

  /** What the JDK's classes offer changes with the JDK. */
  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("pumpprobe.");
  }

  private static boolean isExtensible(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors()).anyMatch(c -> isOffered(c, true)));
  }

  private static boolean isOffered(Member member, boolean toSubclasses) {
    return !member.isSynthetic()
        && (Modifier.isPublic(member.getModifiers())
            || (toSubclasses && Modifier.isProtected(member.getModifiers())));
  }

  private static boolean isOverridable(Member member) {
    return (member.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0;
  }

  private static Stream<Member> members(Class<?> type, boolean open) {
    Stream<Member> inherited =
        Stream.concat(Stream.of(type), supertypes(type).map(ClassListing::raw))
            .filter(ClassListing::isOurs)
            .flatMap(
                owner ->
                    Stream.<Member>concat(
                        Stream.of(owner.getDeclaredFields()),
                        Stream.of(owner.getDeclaredMethods())
                            .filter(method -> !overridesObject(method))
                            // An interface does not pass its static methods on.
                            .filter(m -> owner == type || !owner.isInterface() || !isStatic(m))));
    return Stream.concat(Stream.of(type.getDeclaredConstructors()), inherited)
        .filter(member -> isOffered(member, open));
  }

  private static boolean overridesObject(Method method) {
    return List.of("toString()", "hashCode()", "equals(java.lang.Object)").contains(call(method));
  }

  private static boolean isStatic(Member member) {
    return Modifier.isStatic(member.getModifiers());
  }

  private static List<String> abstractMethods(Class<?> type) {
    return Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(ClassListing::call)
        .distinct()
        .sorted()
        .toList();
  }

  private static String describe(Member member) {
    String start =
        (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
            + (isStatic(member) ? "static " : "");
    if (member instanceof Field field) {
      return start + field.getGenericType().getTypeName() + " " + field.getName() + value(field);
    }
    Executable code = (Executable) member;
    return start
        + variables(code.getTypeParameters())
        + (code instanceof Method method ? method.getGenericReturnType().getTypeName() + " " : "")
        + call(code)
        + Stream.of(code.getExceptionTypes())
            .filter(e -> !RuntimeException.class.isAssignableFrom(e))
            .map(e -> " throws " + e.getName())
            .sorted()
            .collect(Collectors.joining());
  }

  /** A compiler copies a constant into its callers, so its value is a promise too. */
  private static String value(Field field) {
    if (!Modifier.isFinal(field.getModifiers())) {
      return ", writable";
    }
    try {
      return isStatic(field) && (field.getType().isPrimitive() || field.getType() == String.class)
          ? " = " + field.get(null)
          : "";
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String call(Executable code) {
    String parameters =
        Stream.of(code.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", "));
    return (code instanceof Constructor ? "new" : code.getName())
        + "("
        + (code.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(
            variable ->
                Stream.of(variable.getBounds())
                    .map(Type::getTypeName)
                    .collect(Collectors.joining(" & ", "<" + variable + " extends ", ">")))
        .collect(Collectors.joining());
  }
}
