package dev.txwrap.processor.foreign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.processor.testing.Build;
import dev.txwrap.processor.testing.Built;
import dev.txwrap.processor.testing.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** With the runtime on the class path, other frameworks' annotations get wrappers. */
class GenerateTest {
  private static final String VALID = "foreign/spring";
  private static final String MISTAKES = "foreign/rejected";

  private static Built built;

  @BeforeAll
  static void compileOnce() {
    built = valid(Build.javac()).compile();
  }

  private static Build valid(Build build) {
    return Libraries.withSpring(build).fixtures(VALID).fixtures("foreign/stubs");
  }

  private static Build mistakes() {
    return Libraries.withSpring(Build.javac()).fixtures(MISTAKES);
  }

  private static List<String> marksIn(String fixtures) {
    return Problem.marksIn(Build.fixtureFiles(fixtures));
  }

  @Test
  void validCodeCompilesWithOnlyTheMarkedWarnings() {
    assertThat(built.marks()).containsExactlyInAnyOrderElementsOf(marksIn(VALID));
    assertThat(built.problems()).hasSameSizeAs(built.marks());
    assertThat(built.succeeded()).isTrue();
  }

  @TestFactory
  Stream<DynamicTest> wrappersFollowSpringsRules() {
    return built.scenarios("springs.Wrapped");
  }

  @Test
  void whatIsLeftToItsFrameworkGetsNoWrapper() {
    assertThat(built.generated().keySet())
        .isNotEmpty()
        .allMatch(file -> file.startsWith("springs/Wrapped_"));
  }

  @Test
  void theWarningSaysWhyATypeIsLeft() {
    assertThat(built.problems().stream().map(Problem::message))
        .contains(
            "[LeftToFramework] Left.Placeholder gets no wrapper, so it is transactional only behind"
                + " its framework's proxy. Only Spring can resolve the timeout \"${seconds}\". Write"
                + " the value itself. If this is intended, add"
                + " @SuppressWarnings(\"txwrap:LeftToFramework\").");
  }

  @Test
  void ecjWritesTheSameWrappersAndWarnings() {
    Built byEcj = valid(Build.on(Build.Compiler.ECJ)).compile();
    assertThat(byEcj.marks()).containsExactlyInAnyOrderElementsOf(marksIn(VALID));
    assertThat(byEcj.generated()).isEqualTo(built.generated());
  }

  @Test
  void aMistakeIsAnErrorAndGetsNoWrapper() {
    Built rejected = mistakes().compile();
    assertThat(rejected.marks()).containsExactlyInAnyOrderElementsOf(marksIn(MISTAKES));
    assertThat(rejected.generated()).isEmpty();
  }

  @Test
  void aLibrarysFinalMethodLeavesItsHeirToTheFramework() {
    String base =
        "@jakarta.transaction.Transactional public class Base { public final void save() {} }";
    Built library =
        Libraries.withJakarta(Build.javac()).source("Base.java", base).processors().compile();
    Built heir =
        Libraries.withJakarta(Build.javac())
            .with(library)
            .source("Heir.java", "class Heir extends Base {}")
            .compile();
    assertThat(heir.marks()).containsExactly("Heir.java:1 warning LeftToFramework");
    assertThat(heir.generated()).isEmpty();
  }

  @Test
  void anAuditBesideTheRuntimeWrapsOnlyOurOwnAnnotation() {
    Built audited = mistakes().options("-Atxwrap.foreign=audit").compile();
    assertThat(audited.succeeded()).as("%s", audited.problems()).isTrue();
    assertThat(audited.marks()).anyMatch(mark -> mark.endsWith("warning PrivateMethod"));
    assertThat(audited.generated())
        .containsOnlyKeys(
            "rejected/Mistakes_Mixed_Tx.java", "rejected/Mistakes_OursAndTheirs_Tx.java");
  }

  @Test
  void ignoreSaysNothingOfForeignAnnotations() {
    assertThat(mistakes().options("-Atxwrap.foreign=ignore").compile().clean().generated())
        .containsOnlyKeys(
            "rejected/Mistakes_Mixed_Tx.java", "rejected/Mistakes_OursAndTheirs_Tx.java");
  }
}
