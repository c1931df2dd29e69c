package dev.txwrap.processor.body;

import static dev.txwrap.processor.body.Fixtures.expected;
import static dev.txwrap.processor.body.Fixtures.files;
import static org.assertj.core.api.Assertions.assertThat;

import com.palantir.javapoet.JavaFile;
import dev.txwrap.processor.TransactionalProcessor;
import dev.txwrap.processor.testing.Build;
import dev.txwrap.processor.testing.Built;
import dev.txwrap.processor.testing.Problem;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.lang.model.SourceVersion;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;

/** The checks work where they can, and never break a build where they cannot. */
class AwkwardBuildsTest {
  private static final List<Path> SMALL = files("own/SubclassCalls.java");
  private static final List<String> FINDINGS = expected(SMALL, "generate", "warning");

  @Test
  void codeWithErrorsDrawsJavacsErrorsAndNoFalseAlarm() {
    List<Path> broken = files("awkward/Broken.java");
    Built checked = Build.javac().files(broken).compile();
    Built alone = Build.javac().files(broken).processors().compile();
    assertThat(checked.marks()).isEqualTo(expected(broken, "generate", "warning"));
    assertThat(checked.problems())
        .filteredOn(problem -> !problem.severity().equals("warning"))
        .isNotEmpty()
        .isEqualTo(alone.problems());
  }

  @Test
  void lomboksCodeIsCheckedLikeAnyOther() throws Exception {
    List<Path> sources = files("awkward/WithLombok.java");
    Processor lombok =
        Class.forName("lombok.launch.AnnotationProcessorHider$AnnotationProcessor")
            .asSubclass(Processor.class)
            .getConstructor()
            .newInstance();
    assertFinds(
        Build.javac()
            .with(lombok.getClass(), org.slf4j.Logger.class)
            .files(sources)
            .processors(lombok, new TransactionalProcessor()),
        expected(sources, "generate", "warning"));
  }

  @Test
  @EnabledForJreRange(minVersion = 25)
  void theSyntaxOfJava25IsChecked() {
    List<Path> sources = files("awkward/Java25.java", "awkward/CompactSource.java");
    assertFinds(Build.javac().files(sources), expected(sources, "generate", "warning"));
  }

  @Test
  void warningsStillComeWhenJavacLeavesAClassUnanalysed() {
    Path folder = SMALL.get(0).getParent().getParent();
    Built built =
        Build.javac()
            .files(SMALL)
            .source("Main.java", "class Main { shop.Mailer mailer; }")
            .options("-implicit:none", "-sourcepath", folder.toString())
            .compile();
    assertThat(built.marks()).containsExactlyInAnyOrderElementsOf(FINDINGS);
  }

  @Test
  void aForwardingEnvironmentLikeGradlesIsUnwrapped() {
    assertFinds(small(given(javac -> new Forwarding(new Forwarding(javac)))), FINDINGS);
  }

  @Test
  void aProxiedEnvironmentLikeIntelliJsIsUnwrapped() {
    assertFinds(small(given(javac -> proxy((self, m, args) -> m.invoke(javac, args)))), FINDINGS);
  }

  @Test
  void anEnvironmentThatCannotBeUnwrappedGetsOneNote() {
    Processor processor =
        given(
            javac -> {
              Supplier<ProcessingEnvironment> hidden = () -> javac;
              return proxy((self, method, arguments) -> method.invoke(hidden.get(), arguments));
            });
    assertChecksAreOff(small(processor).compile());
  }

  @Test
  void ecjGetsOneNoteAndNeedsNoClassOfJavacs() throws Exception {
    try (URLClassLoader loader = withoutJavac()) {
      assertChecksAreOff(
          Build.on(Build.Compiler.ECJ).files(SMALL).processors(processorFrom(loader)).compile());
    }
  }

  @Test
  void aLoaderThatHidesJavacsApiGetsOneNote() throws Exception {
    try (URLClassLoader loader = withoutJavac()) {
      assertChecksAreOff(small(processorFrom(loader)).compile());
    }
  }

  @Test
  void aFailureOfTheChecksThemselvesIsOneNoteEvenUnderWerror() {
    Processor failing =
        new BodyChecksAlone(
            environment -> {
              throw new IllegalStateException("injected");
            });
    Built built =
        small(failing).source("Main.java", "class Main {}").options("-Werror").compile().clean();
    assertThat(built.problems().stream().map(Problem::message))
        .singleElement()
        .asString()
        .contains("may be incomplete", "own.SubclassCalls", "injected");
  }

  private static Build small(Processor processor) {
    return Build.javac().files(SMALL).processors(processor);
  }

  private static void assertFinds(Build build, List<String> findings) {
    Built built = build.compile();
    assertThat(built.problems()).hasSameSizeAs(findings);
    assertThat(built.marks()).containsExactlyInAnyOrderElementsOf(findings);
    assertThat(built.succeeded()).isTrue();
  }

  private static void assertChecksAreOff(Built built) {
    assertThat(built.clean().generated()).containsKey("own/SubclassCalls_Base_Tx.java");
    assertThat(built.problems().stream().map(Problem::message))
        .as(built.output())
        .singleElement()
        .asString()
        .contains("need javac and are off", "local and anonymous classes");
  }

  /** Loads the processor anew, where no {@code com.sun.source} class can be had. */
  private static URLClassLoader withoutJavac() throws Exception {
    URL[] path = {
      Build.locationOf(TransactionalProcessor.class).toUri().toURL(),
      Build.locationOf(JavaFile.class).toUri().toURL()
    };
    return new URLClassLoader(path, ClassLoader.getPlatformClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.startsWith("com.sun.source.")) {
          throw new ClassNotFoundException(name);
        }
        return super.loadClass(name, resolve);
      }
    };
  }

  private static Processor processorFrom(ClassLoader loader) throws Exception {
    return loader
        .loadClass(TransactionalProcessor.class.getName())
        .asSubclass(Processor.class)
        .getConstructor()
        .newInstance();
  }

  /** The processor, handed a wrapped environment as a build tool would do it. */
  private static Processor given(UnaryOperator<ProcessingEnvironment> wrap) {
    Processor processor = new TransactionalProcessor();
    return proxy(
        Processor.class,
        (self, method, arguments) ->
            method.getName().equals("init")
                ? method.invoke(processor, wrap.apply((ProcessingEnvironment) arguments[0]))
                : method.invoke(processor, arguments));
  }

  private static ProcessingEnvironment proxy(InvocationHandler handler) {
    return proxy(ProcessingEnvironment.class, handler);
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    ClassLoader loader = AwkwardBuildsTest.class.getClassLoader();
    return type.cast(Proxy.newProxyInstance(loader, new Class<?>[] {type}, handler));
  }

  private record Forwarding(ProcessingEnvironment delegate) implements ProcessingEnvironment {
    @Override
    public Map<String, String> getOptions() {
      return delegate.getOptions();
    }

    @Override
    public Messager getMessager() {
      return delegate.getMessager();
    }

    @Override
    public Filer getFiler() {
      return delegate.getFiler();
    }

    @Override
    public Elements getElementUtils() {
      return delegate.getElementUtils();
    }

    @Override
    public Types getTypeUtils() {
      return delegate.getTypeUtils();
    }

    @Override
    public SourceVersion getSourceVersion() {
      return delegate.getSourceVersion();
    }

    @Override
    public Locale getLocale() {
      return delegate.getLocale();
    }
  }
}
