package dev.txwrap.processor.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Turns the methods of a compiled fixture into tests. */
final class Scenarios {
  private Scenarios() {}

  static Stream<DynamicTest> of(ClassLoader loader, String className) {
    List<Method> methods;
    try {
      methods =
          Stream.of(loader.loadClass(className).getMethods())
              .filter(method -> List.of(method.getParameterTypes()).equals(List.of(Probe.class)))
              .sorted(Comparator.comparing(Method::getName))
              .toList();
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
    assertThat(methods).as("scenarios of " + className).isNotEmpty();
    return methods.stream().map(m -> DynamicTest.dynamicTest(m.getName(), () -> run(m)));
  }

  private static void run(Method scenario) throws Throwable {
    try (Probe probe = new Probe()) {
      scenario.invoke(null, probe);
    } catch (InvocationTargetException e) {
      throw new AssertionError(scenario + " failed: " + e.getCause(), e.getCause());
    }
  }
}
