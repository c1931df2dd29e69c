package dev.txwrap.processor;

import static dev.txwrap.processor.RandomHierarchy.lowest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.processor.RandomHierarchy.Method;
import dev.txwrap.processor.RandomHierarchy.Node;
import dev.txwrap.processor.RandomHierarchy.Slot;
import dev.txwrap.processor.testing.Build;
import dev.txwrap.processor.testing.Built;
import dev.txwrap.processor.testing.Probe;
import dev.txwrap.runtime.TransactionManager;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Compares the processor with a second, plain statement of the look-up rules, on random
 * hierarchies. {@code -Dtxwrap.seed} and {@code -Dtxwrap.hierarchies} try others.
 */
class LookUpPropertyTest {
  private static final long SEED = Long.getLong("txwrap.seed", 1);
  private static final int COUNT = Integer.getInteger("txwrap.hierarchies", 120);

  private static final List<RandomHierarchy> VALID = new ArrayList<>();
  private static final List<RandomHierarchy> INVALID = new ArrayList<>();

  /** One method of a type: its declarations, and the timeouts of the annotations that apply. */
  private record Expected(List<Method> declarations, Set<Integer> tags, boolean reachable) {}

  @BeforeAll
  static void generate() {
    Random random = new Random(SEED);
    for (int i = 0; i < COUNT; i++) {
      RandomHierarchy hierarchy = new RandomHierarchy("H" + i, random);
      (errors(hierarchy).isEmpty() ? VALID : INVALID).add(hierarchy);
    }
    assertThat(VALID).hasSizeGreaterThan(COUNT / 4);
    assertThat(INVALID).hasSizeGreaterThan(COUNT / 10);
  }

  @Test
  void eachCallRunsUnderTheAnnotationThatTheRulesGive() throws Exception {
    // The first two types of each hierarchy are known to the rest only from class files.
    Built library = add(Build.javac(), VALID, 0, 2).compile().clean();
    assertCalls(
        VALID, add(Build.javac().with(library), VALID, 2, Integer.MAX_VALUE).compile().clean());
  }

  @Test
  void underEcjToo() throws Exception {
    List<RandomHierarchy> usable = VALID.stream().filter(h -> !tripsEcj(h)).toList();
    assertThat(usable).hasSizeGreaterThan(VALID.size() / 2);
    assertCalls(
        usable, add(Build.on(Build.Compiler.ECJ), usable, 0, Integer.MAX_VALUE).compile().clean());
  }

  /**
   * Where a class inherits a default method, ecj may bind {@code super.m()} to one it overrides.
   */
  private static boolean tripsEcj(RandomHierarchy hierarchy) {
    return hierarchy.types.stream()
        .filter(type -> !type.isInterface)
        .flatMap(type -> Stream.of(Slot.values()).map(type::declarations))
        .anyMatch(all -> all.size() > 1 && all.stream().allMatch(m -> m.owner().isInterface));
  }

  @Test
  void whereTheRulesGiveNoAnswerTheUserIsTold() {
    List<String> marks = add(Build.javac(), INVALID, 0, Integer.MAX_VALUE).compile().marks();
    for (RandomHierarchy hierarchy : INVALID) {
      Set<String> reported =
          marks.stream()
              .filter(mark -> mark.startsWith(hierarchy.name + "_"))
              .map(mark -> mark.substring(mark.lastIndexOf(' ') + 1))
              .collect(Collectors.toSet());
      assertThat(reported).as(() -> describe(hierarchy)).isEqualTo(errors(hierarchy));
    }
  }

  private static Build add(Build build, List<RandomHierarchy> hierarchies, int from, int to) {
    hierarchies.stream()
        .flatMap(hierarchy -> hierarchy.types.stream().limit(to).skip(from))
        .forEach(
            t -> build.source(t.packageName + "/" + t.name + ".java", RandomHierarchy.source(t)));
    return build;
  }

  private static void assertCalls(List<RandomHierarchy> hierarchies, Built built) throws Exception {
    ClassLoader loader = built.loader();
    int calls = 0;
    try (Probe probe = new Probe()) {
      for (RandomHierarchy hierarchy : hierarchies) {
        for (Node type : hierarchy.types) {
          calls += assertCalls(hierarchy, type, loader, probe);
        }
      }
    }
    assertThat(calls).isGreaterThan(5 * hierarchies.size());
  }

  private static int assertCalls(
      RandomHierarchy hierarchy, Node type, ClassLoader loader, Probe probe) throws Exception {
    List<Expected> methods = expected(type);
    String name = type.binaryName().replace('$', '_') + "_Tx";
    boolean wanted = type.tag != 0 || methods.stream().anyMatch(m -> !m.tags().isEmpty());
    assertThat(loader.getResource(name.replace('.', '/') + ".class") != null)
        .as(() -> name + " exists, in\n" + describe(hierarchy))
        .isEqualTo(wanted);
    if (!wanted) {
      return 0;
    }
    Object wrapper = instantiate(loader.loadClass(name), type, probe.manager());
    int calls = 0;
    for (Expected method : methods) {
      // Through every declaration, so through every bridge too.
      for (Method declaration : method.declarations()) {
        String prefix = type.displayName() + "." + declaration.slot().method + ":";
        assertThat(
                probe.definitions(() -> call(wrapper, declaration)).stream().map(Probe::describe))
            .as(
                () ->
                    name + " through " + declaration.owner().name + ", in\n" + describe(hierarchy))
            .containsExactlyElementsOf(method.tags().stream().map(tag -> prefix + tag).toList());
        calls++;
      }
    }
    return calls;
  }

  private static Object instantiate(Class<?> wrapper, Node type, TransactionManager manager)
      throws ReflectiveOperationException {
    var constructor = wrapper.getConstructors()[0];
    if (!type.isInterface) {
      return constructor.newInstance(manager);
    }
    Object target =
        Proxy.newProxyInstance(
            wrapper.getClassLoader(), wrapper.getInterfaces(), (p, m, a) -> null);
    return constructor.newInstance(manager, target);
  }

  private static void call(Object wrapper, Method declaration) throws ReflectiveOperationException {
    Node owner = declaration.owner();
    Class<?> erasure =
        owner.variable == null
            ? String.class
            : owner.variable.equals("T") ? Object.class : CharSequence.class;
    Map<Class<?>, Object> arguments =
        switch (declaration.slot()) {
          case OVERLOAD -> Map.of(int.class, 1);
          case GENERIC -> Map.of(erasure, "text");
          default -> Map.of();
        };
    var method =
        Class.forName(owner.binaryName(), false, wrapper.getClass().getClassLoader())
            .getDeclaredMethod(
                declaration.slot().method, arguments.keySet().toArray(Class<?>[]::new));
    method.setAccessible(true);
    method.invoke(wrapper, arguments.values().toArray());
  }

  private static Set<String> errors(RandomHierarchy hierarchy) {
    Set<String> ids = new HashSet<>();
    for (Node type : hierarchy.types) {
      for (Expected method : expected(type)) {
        if (method.tags().size() > 1) {
          ids.add("ConflictingAnnotations");
        }
        if (!method.tags().isEmpty() && !method.reachable()) {
          ids.add("InaccessibleMethod");
        }
      }
    }
    return ids;
  }

  private static List<Expected> expected(Node type) {
    List<Expected> methods = new ArrayList<>();
    for (Slot slot : Slot.values()) {
      // Package-private methods override each other only within a package.
      type.declarations(slot).stream()
          .collect(Collectors.groupingBy(m -> slot == Slot.PACKAGE ? m.owner().packageName : ""))
          .values()
          .forEach(declarations -> methods.add(lookUp(type, declarations)));
    }
    return methods;
  }

  private static Expected lookUp(Node type, List<Method> all) {
    List<Method> inClasses = all.stream().filter(m -> !m.owner().isInterface).toList();
    List<Method> nearest = lowest(inClasses.isEmpty() ? all : inClasses);
    List<Method> overridden = all.stream().filter(m -> !nearest.contains(m)).toList();
    List<Node> owners = nearest.stream().map(Method::owner).toList();
    boolean reachable = true;
    if (all.get(0).slot() == Slot.PACKAGE) {
      for (Node step = type; !owners.contains(step); step = step.superclass) {
        reachable &= step.packageName.equals(owners.get(0).packageName);
      }
    }
    Set<Integer> tags =
        Stream.of(
                onMethods(nearest.stream()),
                onMethods(overridden.stream().filter(m -> m.owner().isInterface)),
                onMethods(overridden.stream()),
                onTypes(owners.stream()),
                onTypes(owners.stream().flatMap(owner -> owner.ancestors.stream())),
                reachable
                    ? onTypes(Stream.concat(Stream.of(type), type.ancestors.stream()))
                    : Set.<Integer>of())
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(Set.of());
    return new Expected(all, tags, reachable);
  }

  private static Set<Integer> onMethods(Stream<Method> methods) {
    return lowest(methods.filter(m -> m.tag() != 0).toList()).stream()
        .map(Method::tag)
        .collect(Collectors.toSet());
  }

  private static Set<Integer> onTypes(Stream<Node> types) {
    return onMethods(types.map(type -> new Method(type, Slot.PLAIN, type.tag, false)));
  }

  private static String describe(RandomHierarchy hierarchy) {
    return hierarchy.types.stream().map(RandomHierarchy::source).collect(Collectors.joining());
  }
}
