package dev.txwrap.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.annotations.Transactional;
import dev.txwrap.processor.testing.Build;
import dev.txwrap.processor.testing.Built;
import dev.txwrap.processor.testing.Probe;
import dev.txwrap.runtime.TransactionManager;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Class paths, modules, encodings and sizes. */
class SetUpTest {
  private static final String BANK =
      "package bank; @dev.txwrap.annotations.Transactional public class Bank { public Bank() {} public void pay() {} }";

  @Test
  void unannotatedCodeNeedsNoTxwrapClassAtAnyRelease() {
    Built built =
        Build.javac()
            .without(Transactional.class, TransactionManager.class, Probe.class, Nullable.class)
            .options("--release", "8", "-Xlint:-options")
            .source("Plain.java", "class Plain extends Thread { @Override public void run() {} }")
            .compile()
            .clean();
    assertThat(built.generated()).isEmpty();
  }

  @Test
  void theRuntimeIsMissedOnce() {
    Built built =
        Build.javac()
            .without(TransactionManager.class)
            .source("bank/Bank.java", BANK)
            .source("bank/Branch.java", "package bank; class Branch extends Bank {}")
            .compile();
    assertThat(built.marks()).containsExactly("Bank.java:1 error MissingRuntime");
    assertThat(built.generated()).isEmpty();
  }

  @Test
  void aRuntimeOlderThanTheProcessorIsMissingToo() {
    Built built =
        Build.javac()
            .without(TransactionManager.class)
            .source("bank/Bank.java", BANK)
            .source(
                "dev/txwrap/runtime/WrapperSupport.java",
                "package dev.txwrap.runtime; public class WrapperSupport { static void begin() {} }")
            .compile();
    assertThat(built.marks()).containsExactly("Bank.java:1 error MissingRuntime");
    assertThat(built.problems().get(0).message()).contains("retryAfter").doesNotContain("begin");
  }

  private static Build onModulePath(Path... more) {
    String modulePath =
        Stream.concat(
                Stream.of(Transactional.class, TransactionManager.class, Nullable.class)
                    .map(Build::locationOf),
                Stream.of(more))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    return Build.javac()
        .without(Transactional.class, TransactionManager.class, Probe.class, Nullable.class)
        .options("--module-path", modulePath, "--add-modules", "dev.txwrap.runtime");
  }

  private static Built inModule(String directives) {
    return onModulePath()
        .source("module-info.java", "module bank { exports bank; " + directives + " }")
        .source("bank/Bank.java", BANK)
        .compile();
  }

  @Test
  void aNamedModuleNeedNotReadTheCompilerModule() {
    assertThat(
            inModule("requires transitive dev.txwrap.annotations; requires dev.txwrap.runtime;")
                .clean()
                .classes()
                .resolve("bank/Bank_Tx.class"))
        .exists();
  }

  @Test
  void aNamedModuleMustSeeTheTypesOfAnInheritedSignature() {
    Built library =
        onModulePath()
            .source(
                "module-info.java",
                "module library { exports api; requires dev.txwrap.runtime; requires java.prefs; }")
            .source(
                "api/Base.java",
                "package api; public class Base { public void save(java.util.prefs.Preferences p) {} }")
            .compile();
    Built built =
        onModulePath(library.classes())
            .source(
                "module-info.java",
                "module bank { requires library; requires dev.txwrap.runtime; }")
            .source("bank/Bank.java", BANK.replace("class Bank", "class Bank extends api.Base"))
            .compile();
    assertThat(built.marks()).containsExactly("Bank.java:1 error InaccessibleMethod");
  }

  @Test
  void aNamedModuleMustReadTheRuntime() {
    assertThat(inModule("requires dev.txwrap.annotations;").marks())
        .containsExactly("Bank.java:1 error MissingRuntime");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1 größe", "GBK 转账", "US-ASCII \\u8f6c\\u8d26"})
  void sourceMayHaveAnyEncodingAndLineEndAndNoPackage(String encodingAndName) throws Throwable {
    String[] parts = encodingAndName.split(" ", -1);
    String source =
        """
        import dev.txwrap.annotations.Transactional;
        import dev.txwrap.processor.testing.Probe;
        public class Main {
          @Transactional(manager = "%1$s")
          String %1$s(String %1$s) { return %1$s; }

          public static void namesSurvive(Probe probe) {
            probe.opens(() -> new Main_Tx(probe.manager()).%1$s(""), "Main.%1$s");
            Probe.same(new Main_Tx(probe.named("%1$s")).%1$s("%1$s"), "%1$s");
          }
        }
        """;
    Build.javac()
        .encoding(Charset.forName(parts[0]))
        .source("Main.java", source.formatted(parts[1]).replace("\n", "\r\n"))
        .compile()
        .clean()
        .run("Main");
  }

  private static Built withMethods(int count) {
    String methods =
        IntStream.range(0, count)
            .mapToObj(i -> "void m" + i + "() {}\n")
            .collect(Collectors.joining());
    String source =
        """
        import dev.txwrap.annotations.*;
        import dev.txwrap.processor.testing.Probe;
        @Transactional(propagation = Propagation.NESTED, isolation = Isolation.SERIALIZABLE,
            timeout = 5, readOnly = true, onSqlError = OnSqlError.CONTINUE, retries = 9,
            translateExceptions = true, rollbackFor = {Error.class, IllegalStateException.class},
            noRollbackFor = {Exception.class, RuntimeException.class})
        public class Large {
          public static void theLastMethodIsWrapped(Probe probe) {
            probe.opens(new Large_Tx(probe.manager())::m%s, "Large.m%1$s:5");
          }
          %s
        }
        """;
    return Build.javac().source("Large.java", source.formatted(count - 1, methods)).compile();
  }

  @Test
  void aClassMayHaveThreeThousandMethodsAndTheLimitIsStated() throws Throwable {
    withMethods(3000).clean().run("Large");
    Built tooLarge = withMethods(3001);
    assertThat(tooLarge.marks()).containsExactly("Large.java:7 error TooManyMethods");
    assertThat(tooLarge.problems()).anyMatch(p -> p.message().contains("the limit is 3000"));
  }

  @Test
  void codeWithErrorsOfItsOwnDrawsOnlyTheCompilersMessages() {
    Built built =
        Build.javac()
            .source(
                "Broken.java",
                """
                import dev.txwrap.annotations.*;
                @Transactional class Loop extends Knot { void run() {} }
                class Knot extends Loop {}
                @Transactional class Arguments extends java.util.ArrayList<String, String> {}
                class Values {
                  @Transactional(timeout = "soon", propagation = Propagation.LATER, colour = 1)
                  void run() {}
                }
                """)
            .compile();
    assertThat(built.succeeded()).isFalse();
    assertThat(built.marks()).noneMatch(mark -> mark.endsWith(" txwrap"));
    assertThat(built.problems()).noneMatch(problem -> problem.file().endsWith("_Tx.java"));
  }
}
