package dev.txwrap.processor.foreign;

import static dev.txwrap.processor.foreign.RandomAnnotations.FAILURES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.processor.testing.Build;
import dev.txwrap.processor.testing.Built;
import dev.txwrap.processor.testing.Probe;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionManager;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Wrappers do what Jakarta Transactions 2.0 says of its annotation, and of javax's before it. */
class JakartaSpecificationTest {
  private static final String FIXTURE = "foreign/jakarta";
  private static final int RULE_SETS = 100;

  private static Built built;

  @BeforeAll
  static void compileOnce() throws IOException {
    String javax =
        Files.readString(Build.fixtureFiles(FIXTURE).get(0))
            .replace("jakarta.transaction", "javax.transaction")
            .replace("package jakartas", "package javaxs");
    built =
        Libraries.withJakarta(Build.javac())
            .fixtures(FIXTURE)
            .source("javaxs/Specification.java", javax)
            .source("Rules.java", randomRules())
            .compile()
            .clean();
  }

  private static String randomRules() {
    var annotations = new RandomAnnotations(new Random(5));
    var source = new StringBuilder("@SuppressWarnings(\"txwrap:InvalidAttribute\")");
    source.append("public class Rules {\n");
    for (int i = 0; i < RULE_SETS; i++) {
      source.append(
          "@%s(rollbackOn = %s, dontRollbackOn = %s) public void m%s() {}\n"
              .formatted(
                  Transactional.class.getName(), annotations.classes(), annotations.classes(), i));
    }
    return source.append("}").toString();
  }

  @TestFactory
  Stream<DynamicTest> jakartas() {
    return built.scenarios("jakartas.Specification");
  }

  @TestFactory
  Stream<DynamicTest> javaxs() {
    return built.scenarios("javaxs.Specification");
  }

  @Test
  void randomRulesDecideAsTheSpecificationSays() throws Exception {
    Class<?> wrapper = built.loader().loadClass("Rules_Tx");
    try (Probe probe = new Probe()) {
      Object rules = wrapper.getConstructor(TransactionManager.class).newInstance(probe.manager());
      for (int i = 0; i < RULE_SETS; i++) {
        Method method = wrapper.getSuperclass().getMethod("m" + i);
        Transactional written = method.getAnnotation(Transactional.class);
        TransactionDefinition definition = probe.definitions(() -> method.invoke(rules)).get(0);
        for (Throwable failure : FAILURES) {
          assertThat(definition.rollsBackOn(failure))
              .as("%s under %s", failure, written)
              .isEqualTo(rollsBack(written, failure));
        }
      }
    }
  }

  /** Version 2.1 adds the attribute, so the test declares the annotation itself. */
  @Test
  void isReadOnlyIsReadOnly() {
    Built newer =
        Build.javac()
            .source(
                "Transactional.java",
                "package jakarta.transaction; public @interface Transactional { boolean isReadOnly(); }")
            .source(
                "Bean.java",
                "class Bean { @jakarta.transaction.Transactional(isReadOnly = true) void find() {} }")
            .compile()
            .clean();
    assertThat(newer.generated().get("Bean_Tx.java")).contains(".readOnly(true)");
  }

  /** The specification is silent on errors. Committing after one would be no user's wish. */
  private static boolean rollsBack(Transactional written, Throwable failure) {
    boolean unchecked = failure instanceof RuntimeException || failure instanceof Error;
    return !covers(written.dontRollbackOn(), failure)
        && (unchecked || covers(written.rollbackOn(), failure));
  }

  private static boolean covers(Class<?>[] rules, Throwable failure) {
    return Stream.of(rules).anyMatch(rule -> rule.isInstance(failure));
  }
}
