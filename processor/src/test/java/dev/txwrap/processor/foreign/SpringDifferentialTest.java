package dev.txwrap.processor.foreign;

import static dev.txwrap.processor.foreign.RandomAnnotations.FAILURES;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import dev.txwrap.processor.model.Attributes;
import dev.txwrap.processor.model.TransactionalMethod;
import dev.txwrap.processor.read.ForeignRules;
import dev.txwrap.processor.read.JakartaInterpreter;
import dev.txwrap.processor.read.TypeReader;
import dev.txwrap.processor.testing.Build;
import dev.txwrap.processor.testing.Built;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionManager;
import jakarta.transaction.Transactional.TxType;
import java.io.File;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.SpringTransactionAnnotationParser;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** Spring's own reader of annotations is the oracle, on random hierarchies and annotations. */
class SpringDifferentialTest {
  private static final long SEED = Long.getLong("txwrap.seed", 5);
  private static final int FAMILIES = Integer.getInteger("txwrap.families", 50);

  /** Configured as {@code @EnableTransactionManagement} does it: not only public methods count. */
  private final AnnotationTransactionAttributeSource spring =
      new AnnotationTransactionAttributeSource(false);

  private final Random random = new Random(SEED);
  private final RandomAnnotations annotations = new RandomAnnotations(random);

  @Test
  void wrappersOpenTheTransactionsThatSpringWould() throws Exception {
    Built built = families(annotations::uses).compile();
    assertThat(built.succeeded()).as("%s", built.problems()).isTrue();
    Map<String, String> expected = new TreeMap<>();
    Map<String, String> actual = new TreeMap<>();
    for (Class<?> type : classesIn(built)) {
      Map<Method, TransactionAttribute> attributes = new LinkedHashMap<>();
      for (Method method : methodsOf(type)) {
        attributeOf(method, type)
            .or(() -> throughInterface(spring, method, type))
            .ifPresent(attribute -> attributes.put(method, attribute));
      }
      attributes.forEach((method, found) -> expected.put(key(type, method), describe(found)));
      callWrapper(type, managersOf(attributes), actual);
    }
    assertSame(actual, expected);
  }

  @Test
  void anAuditReadsClassFilesAsSpringDoesWithJakartasAnnotationMixedIn() throws Exception {
    Built built = families(this::springsOrJakartas).processors().compile();
    assertThat(built.succeeded()).as("%s", built.problems()).isTrue();
    JavacTask compiler = over(built);
    var reader =
        new TypeReader(
            compiler.getTypes(),
            hierarchy -> List.of(new ForeignRules(hierarchy, JakartaInterpreter.SPRING)),
            /* audit= */ true);
    Map<String, String> expected = new TreeMap<>();
    Map<String, String> actual = new TreeMap<>();
    // Only an interface proxy finds Jakarta's annotation on an interface, and the audit says so.
    var springOnly =
        new AnnotationTransactionAttributeSource(new SpringTransactionAnnotationParser());
    for (Class<?> type : classesIn(built)) {
      for (Method method : methodsOf(type)) {
        attributeOf(method, type)
            .or(() -> throughInterface(springOnly, method, type))
            .ifPresent(found -> expected.put(key(type, method), settings(found)));
      }
      for (TransactionalMethod method :
          reader.read(compiler.getElements().getTypeElement(type.getCanonicalName())).methods()) {
        actual.put(
            type.getName() + "." + method.element().getSimpleName(), settings(method.attributes()));
      }
    }
    assertSame(actual, expected);
  }

  private String springsOrJakartas() {
    List<TxType> types = List.of(TxType.values());
    String jakartas =
        "@jakarta.transaction.Transactional(%s.%s) "
            .formatted(TxType.class.getCanonicalName(), types.get(random.nextInt(types.size())));
    return switch (random.nextInt(5)) {
      case 0, 1 -> annotations.uses();
      case 2 -> jakartas + annotations.uses();
      default -> jakartas;
    };
  }

  private static void assertSame(Map<String, String> actual, Map<String, String> expected) {
    assertThat(expected).hasSizeGreaterThan(FAMILIES * RandomFamily.CLASSES);
    assertThat(
            Stream.concat(actual.keySet().stream(), expected.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(actual.get(key), expected.get(key)))
                .map(key -> key + ": ours " + actual.get(key) + ", Spring's " + expected.get(key)))
        .as("differences with seed %s", SEED)
        .isEmpty();
  }

  private Build families(Supplier<String> uses) {
    Build build =
        Libraries.withSpring(Build.javac()).source("random/Composed.java", annotations.source());
    for (int i = 0; i < FAMILIES; i++) {
      build.source("random/F" + i + ".java", RandomFamily.source("F" + i, random, uses));
    }
    return build;
  }

  private static JavacTask over(Built built) {
    String classPath =
        Stream.concat(Stream.of(built.classes()), built.classPath().stream())
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> options = List.of("-proc:none", "-classpath", classPath);
    return (JavacTask)
        ToolProvider.getSystemJavaCompiler().getTask(null, null, null, options, null, null);
  }

  private static List<Class<?>> classesIn(Built built) throws ClassNotFoundException {
    ClassLoader loader = built.loader();
    List<Class<?>> classes = new ArrayList<>();
    for (int family = 0; family < FAMILIES; family++) {
      for (int i = 0; i < RandomFamily.CLASSES; i++) {
        classes.add(loader.loadClass("random.F" + family + "$C" + i));
      }
    }
    return classes;
  }

  /** The declarations whose bodies run. */
  private static List<Method> methodsOf(Class<?> type) {
    List<Method> candidates = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      candidates.addAll(List.of(level.getDeclaredMethods()));
    }
    candidates.addAll(List.of(type.getMethods()));
    return RandomFamily.METHODS.stream()
        .flatMap(name -> named(name, candidates.stream()).limit(1))
        .toList();
  }

  private static Stream<Method> named(String name, Stream<Method> methods) {
    return methods.filter(method -> method.getName().equals(name) && !method.isBridge());
  }

  private Optional<TransactionAttribute> attributeOf(Method method, Class<?> type) {
    return Optional.ofNullable(spring.getTransactionAttribute(method, type));
  }

  /** What Spring finds only when the call comes through an interface proxy. */
  private static Optional<TransactionAttribute> throughInterface(
      AnnotationTransactionAttributeSource source, Method method, Class<?> type) {
    return interfacesOf(type, new LinkedHashSet<>()).stream()
        .flatMap(each -> named(method.getName(), Stream.of(each.getDeclaredMethods())))
        .map(declared -> source.getTransactionAttribute(declared, type))
        .filter(Objects::nonNull)
        .findFirst();
  }

  private static Set<Class<?>> interfacesOf(Class<?> type, Set<Class<?>> found) {
    for (Class<?> each : type.getInterfaces()) {
      found.add(each);
      interfacesOf(each, found);
    }
    return type.getSuperclass() == null ? found : interfacesOf(type.getSuperclass(), found);
  }

  private static List<String> managersOf(Map<Method, TransactionAttribute> attributes) {
    return attributes.values().stream().map(a -> a.getQualifier()).distinct().sorted().toList();
  }

  private static void callWrapper(Class<?> type, List<String> managers, Map<String, String> opened)
      throws ReflectiveOperationException {
    Constructor<?> constructor;
    try {
      String name = type.getName().replace('$', '_') + "_Tx";
      constructor = type.getClassLoader().loadClass(name).getConstructors()[0];
    } catch (ClassNotFoundException noWrapper) {
      return;
    }
    List<String> scopes = new ArrayList<>();
    Object[] arguments = new Object[constructor.getParameterCount()];
    Arrays.setAll(arguments, i -> recorder(i < managers.size() ? managers.get(i) : "?", scopes));
    Object wrapper = constructor.newInstance(arguments);
    for (Method method : methodsOf(type)) {
      method.setAccessible(true);
      method.invoke(wrapper, new Object[method.getParameterCount()]);
      if (!scopes.isEmpty()) {
        opened.put(key(type, method), String.join(" and ", scopes));
        scopes.clear();
      }
    }
  }

  private static Object recorder(String manager, List<String> scopes) {
    return Proxy.newProxyInstance(
        TransactionManager.class.getClassLoader(),
        new Class<?>[] {TransactionManager.class},
        (proxy, method, arguments) -> {
          if (method.getName().equals("getTransaction")) {
            scopes.add(describe((TransactionDefinition) arguments[0], manager));
          }
          return null;
        });
  }

  private static String key(Class<?> type, Method method) {
    return type.getName() + "." + method.getName();
  }

  private static String describe(TransactionDefinition ours, String manager) {
    long timeout = ours.timeout().map(limit -> limit.toSeconds()).orElse(-1L);
    return List.of(ours.propagation(), ours.isolation(), timeout, ours.readOnly(), manager)
        + decisions(ours::rollsBackOn);
  }

  private static String describe(TransactionAttribute theirs) {
    return settings(theirs) + decisions(theirs::rollbackOn);
  }

  private static String settings(Attributes ours) {
    return List.of(
            ours.propagation(), ours.isolation(), ours.timeout(), ours.readOnly(), ours.manager())
        .toString();
  }

  /** Less what Spring's managers never apply under the propagation. */
  private static String settings(TransactionAttribute theirs) {
    Propagation propagation =
        Stream.of(Propagation.values())
            .filter(each -> each.value() == theirs.getPropagationBehavior())
            .findFirst()
            .orElseThrow();
    Isolation isolation =
        Stream.of(Isolation.values())
            .filter(each -> each.value() == theirs.getIsolationLevel())
            .findFirst()
            .orElseThrow();
    boolean begins =
        Set.of(Propagation.REQUIRED, Propagation.REQUIRES_NEW, Propagation.NESTED)
            .contains(propagation);
    boolean outside = Set.of(Propagation.NOT_SUPPORTED, Propagation.NEVER).contains(propagation);
    return List.of(
            propagation,
            begins || propagation == Propagation.MANDATORY ? isolation : Isolation.DEFAULT,
            begins ? theirs.getTimeout() : -1,
            theirs.isReadOnly() && !outside,
            Objects.requireNonNullElse(theirs.getQualifier(), ""))
        .toString();
  }

  private static String decisions(Predicate<Throwable> rollsBack) {
    return " rolls back "
        + FAILURES.stream().filter(rollsBack).map(f -> f.getClass().getSimpleName()).toList();
  }
}
