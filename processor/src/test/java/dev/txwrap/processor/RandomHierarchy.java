package dev.txwrap.processor;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A few random classes and interfaces that extend each other, and their Java source. */
final class RandomHierarchy {
  /** The methods that a type may declare. */
  enum Slot {
    PLAIN("public ", "run", ""),
    OVERLOAD("public ", "run", "int number"),
    GENERIC("public ", "put", "%s value"),
    PROTECTED("protected ", "hook", ""),
    PACKAGE("", "local", "");

    final String access;
    final String method;
    final String parameter;

    Slot(String access, String method, String parameter) {
      this.access = access;
      this.method = method;
      this.parameter = parameter;
    }

    boolean isPublic() {
      return access.equals("public ");
    }
  }

  /** {@code tag} is the timeout of its annotation, or 0 if it has none. */
  record Method(Node owner, Slot slot, int tag, boolean hasBody) {}

  static final class Node {
    String packageName;
    String name;
    boolean isInterface;
    boolean isAbstract;
    boolean nested;
    String variable;
    int tag;
    Node superclass;
    final List<Node> interfaces = new ArrayList<>();
    final Set<Node> ancestors = new LinkedHashSet<>();
    final List<Method> methods = new ArrayList<>();

    String displayName() {
      return nested ? name + ".In" : name;
    }

    String binaryName() {
      return packageName + "." + displayName().replace('.', '$');
    }

    /** The declarations of a slot in this type and its supertypes. */
    List<Method> declarations(Slot slot) {
      return Stream.concat(Stream.of(this), ancestors.stream())
          .flatMap(type -> type.methods.stream())
          .filter(method -> method.slot() == slot)
          .toList();
    }
  }

  final String name;
  final List<Node> types = new ArrayList<>();
  private final Random random;

  RandomHierarchy(String name, Random random) {
    this.name = name;
    this.random = random;
    for (int count = 3 + random.nextInt(4); types.size() < count; ) {
      types.add(newNode());
    }
  }

  /** Those that none of the others redeclares in a subtype. */
  static List<Method> lowest(List<Method> methods) {
    return methods.stream()
        .filter(m -> methods.stream().noneMatch(o -> o.owner().ancestors.contains(m.owner())))
        .toList();
  }

  private Node newNode() {
    Node type = new Node();
    type.packageName = random.nextInt(4) == 0 ? "far" : "near";
    type.name = name + "_" + types.size();
    type.isInterface = random.nextInt(5) < 2;
    type.isAbstract = !type.isInterface && random.nextInt(5) == 0;
    type.nested = random.nextInt(4) == 0;
    type.tag = tag(4);
    for (Node earlier : types) {
      if (earlier.isInterface && random.nextBoolean()) {
        type.interfaces.add(earlier);
      } else if (!earlier.isInterface && !type.isInterface && random.nextInt(4) > 0) {
        type.superclass = earlier;
      }
    }
    Stream.concat(Stream.ofNullable(type.superclass), type.interfaces.stream())
        .forEach(
            parent -> {
              type.ancestors.add(parent);
              type.ancestors.addAll(parent.ancestors);
            });
    // Once a supertype has bound the variable to String, every path to it must.
    if (type.ancestors.stream().allMatch(a -> a.variable != null) && random.nextInt(3) > 0) {
      type.variable = random.nextBoolean() ? "T" : "E extends CharSequence";
      if (type.ancestors.stream().anyMatch(a -> a.variable.startsWith("E"))) {
        type.variable = "E extends CharSequence";
      }
    }
    for (Slot slot : Slot.values()) {
      if ((slot.isPublic() || !type.isInterface)
          && (mustDeclare(type, slot) || random.nextInt(5) < 2)) {
        type.methods.add(new Method(type, slot, tag(3), !type.isInterface || random.nextBoolean()));
      }
    }
    return type;
  }

  private static boolean mustDeclare(Node type, Slot slot) {
    List<Method> inherited = type.declarations(slot);
    if (inherited.isEmpty() || inherited.stream().anyMatch(m -> !m.owner().isInterface)) {
      return false;
    }
    List<Method> lowest = lowest(inherited);
    return lowest.stream().anyMatch(Method::hasBody) ? lowest.size() > 1 : !type.isInterface;
  }

  private int tag(int oneIn) {
    return random.nextInt(oneIn) == 0 ? 1 + random.nextInt(6) : 0;
  }

  static String source(Node type) {
    String argument = type.variable == null ? "String" : type.variable.substring(0, 1);
    Function<Node, String> reference =
        parent ->
            parent.packageName
                + "."
                + parent.displayName()
                + (parent.variable == null ? "" : "<" + argument + ">");
    StringBuilder code = new StringBuilder(annotation(type.tag)).append("public ");
    code.append(type.nested ? "static " : "").append(type.isAbstract ? "abstract " : "");
    code.append(type.isInterface ? "interface " : "class ").append(type.nested ? "In" : type.name);
    code.append(type.variable == null ? "" : "<" + type.variable + ">");
    if (type.superclass != null) {
      code.append(" extends ").append(reference.apply(type.superclass));
    }
    if (!type.interfaces.isEmpty()) {
      code.append(type.isInterface ? " extends " : " implements ");
      code.append(type.interfaces.stream().map(reference).collect(Collectors.joining(", ")));
    }
    code.append(" {\n");
    for (Method method : type.methods) {
      Slot slot = method.slot();
      code.append(annotation(method.tag())).append(slot.access);
      code.append(type.isInterface && method.hasBody() ? "default void " : "void ");
      code.append(slot.method).append('(').append(slot.parameter.formatted(argument));
      code.append(method.hasBody() ? ") {}\n" : ");\n");
    }
    code.append("}\n");
    String body =
        type.nested ? "public class " + type.name + " {\n" + code + "}\n" : code.toString();
    return "package " + type.packageName + ";\n" + body;
  }

  private static String annotation(int tag) {
    return tag == 0 ? "" : "@dev.txwrap.annotations.Transactional(timeout = " + tag + ") ";
  }
}
