package dev.txwrap.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.processor.testing.Build;
import dev.txwrap.processor.testing.Built;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import org.junit.jupiter.api.Test;

/** A second build over the output of a first never keeps old behaviour without a word. */
class RebuildTest {
  private static final String BANK =
      """
      package bank;
      import dev.txwrap.annotations.Transactional;
      import dev.txwrap.processor.testing.Probe;
      public class Bank {
        @Transactional(timeout = %1$s) void pay() {}

        public static void runsUnderTheCurrentAnnotation(Probe probe) {
          probe.opens(new Bank_Tx(probe.manager())::pay, "Bank.pay:%1$s");
        }
      }
      """;

  private static Build bank(Build build, int timeout) {
    return build.source("bank/Bank.java", BANK.formatted(timeout));
  }

  private static Built firstBuild() {
    return bank(Build.javac(), 1).compile().clean();
  }

  @Test
  void anEditReplacesAWrapperOnTheClassPathAndSourcePath() throws Throwable {
    Built first = firstBuild();
    bank(Build.over(first), 2).compile().clean().run("bank.Bank");
    String generated = first.directory().resolve("generated").toString();
    bank(Build.over(first), 3)
        .options("-sourcepath", generated, "-Xprefer:source", "-implicit:class")
        .compile()
        .clean()
        .run("bank.Bank");
  }

  @Test
  void aWrapperAmongTheSourcesIsAcceptedOnlyWhileItIsCurrent() throws Throwable {
    Built first = firstBuild();
    List<Path> wrapper = List.of(first.directory().resolve("generated/bank/Bank_Tx.java"));
    Built unchanged = bank(Build.over(first), 1).files(wrapper).compile().clean();
    unchanged.run("bank.Bank");
    assertThat(unchanged.generated()).containsOnlyKeys("bank/Bank_Tx.java");
    assertThat(bank(Build.over(first), 2).files(wrapper).compile().marks())
        .containsExactly("Bank.java:4 error NameClash");
  }

  @Test
  void aWrapperThatOutlivesItsAnnotationsIsAnError() {
    Built second =
        Build.over(firstBuild())
            .source("bank/Bank.java", "package bank; public class Bank { void pay() {} }")
            .compile();
    assertThat(second.marks()).containsExactly("Bank.java:1 error NameClash");
  }

  @Test
  void theProcessorIsIsolatingAndNamesOneOriginForEachFile() throws IOException {
    Path declaration =
        Build.locationOf(TransactionalProcessor.class)
            .resolve("META-INF/gradle/incremental.annotation.processors");
    assertThat(Files.readAllLines(declaration))
        .containsExactly(TransactionalProcessor.class.getName() + ",isolating");

    List<String> created = new ArrayList<>();
    bank(Build.javac(), 1)
        .source(
            "bank/Branch.java", "package bank; class Branch { static class Heir extends Bank {} }")
        .processors(withFilerSpy(created::add))
        .compile()
        .clean();
    assertThat(created)
        .containsExactly(
            "createSourceFile[bank.Bank_Tx, [bank.Bank]]",
            "createSourceFile[bank.Branch_Heir_Tx, [bank.Branch.Heir]]");
  }

  @Test
  void aFailureInsideTheCompilerIsOneLineAndNoStackTrace() {
    Consumer<String> broken =
        call -> {
          throw new IllegalStateException("out of order");
        };
    Built built = bank(Build.javac(), 1).processors(withFilerSpy(broken)).compile();
    assertThat(built.marks()).containsExactly("Bank.java:4 error txwrap");
    assertThat(built.problems()).anyMatch(problem -> problem.message().contains("out of order"));
    assertThat(built.output()).isEmpty();
  }

  /** The processor behind a wrapped environment, as under Gradle. */
  private static Processor withFilerSpy(Consumer<String> calls) {
    Processor real = new TransactionalProcessor();
    return proxy(
        Processor.class,
        (self, method, arguments) -> {
          if (method.getName().equals("init")) {
            real.init(withFilerSpy((ProcessingEnvironment) arguments[0], calls));
            return null;
          }
          return method.invoke(real, arguments);
        });
  }

  private static ProcessingEnvironment withFilerSpy(
      ProcessingEnvironment real, Consumer<String> calls) {
    Filer filer =
        proxy(
            Filer.class,
            (self, method, arguments) -> {
              calls.accept(method.getName() + Arrays.deepToString(arguments));
              return method.invoke(real.getFiler(), arguments);
            });
    return proxy(
        ProcessingEnvironment.class,
        (self, method, arguments) ->
            method.getName().equals("getFiler") ? filer : method.invoke(real, arguments));
  }

  private static <T> T proxy(Class<T> type, java.lang.reflect.InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
