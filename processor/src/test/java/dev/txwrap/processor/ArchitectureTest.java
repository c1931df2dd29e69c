package dev.txwrap.processor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.txwrap.processor.testing.Build;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter().importPath(Build.locationOf(TransactionalProcessor.class));

  private static void onlyIn(String home, String... libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(CLASSES);
  }

  private static void neverUses(String stage, String... others) {
    noClasses()
        .that()
        .resideInAPackage(stage)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(CLASSES);
  }

  @Test
  void onlyTheWriterKnowsJavaPoet() {
    onlyIn("..processor.write", "com.palantir..");
  }

  @Test
  void onlyTheBodyChecksKnowTheTreeApi() {
    onlyIn("..processor.body..", "com.sun.source..");
  }

  @Test
  void nothingLoadsJavacsInsideOrALibraryThatItReads() {
    neverUses(
        "dev.txwrap.processor..",
        "com.sun.tools..",
        "dev.txwrap.annotations..",
        "dev.txwrap.runtime..",
        "org.springframework..",
        "jakarta..");
  }

  @Test
  void eachStageKnowsOnlyEarlierOnes() {
    neverUses(
        "..processor.model",
        "..processor.read",
        "..processor.report",
        "..processor.check",
        "..processor.write");
    neverUses("..processor.read", "..processor.report", "..processor.check", "..processor.write");
    neverUses("..processor.check", "..processor.write");
    neverUses("..processor.write", "..processor.check", "..processor.report");
    slices().matching("dev.txwrap.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
