package dev.txwrap.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.annotations.Transactional;
import dev.txwrap.processor.testing.Build;
import dev.txwrap.runtime.TransactionManager;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the packaged jar, which Failsafe puts on the class path in place of the classes. */
class ProcessorJarIT {
  private static final Path JAR = Build.locationOf(TransactionalProcessor.class);

  @Test
  void plainJavacNeedsOnlyThisJarOnItsProcessorPath(@TempDir Path output) throws Exception {
    String classPath =
        Stream.of(Transactional.class, TransactionManager.class)
            .map(type -> Build.locationOf(type).toString())
            .collect(Collectors.joining(File.pathSeparator));
    Process javac =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "javac").toString(),
                "-Xlint:all,-processing",
                "-Werror",
                "-processorpath",
                JAR.toString(),
                "-classpath",
                classPath,
                "-d",
                output.toString(),
                Build.fixtureFiles("good/shown/Orders.java").get(0).toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(javac.getInputStream().readAllBytes(), StandardCharsets.UTF_8)).isEmpty();
    assertThat(javac.waitFor()).isZero();
    assertThat(output.resolve("shown/Orders_Tx.class")).exists();
    assertThat(output.resolve("shown/Orders_Tx.java"))
        .hasSameTextualContentAs(Build.fixtureFiles("expected/Orders_Tx.java").get(0));
  }

  @Test
  void javaPoetIsRelocatedAndKeepsItsLicence() throws IOException {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .contains("META-INF/licenses/javapoet/LICENSE", "META-INF/licenses/javapoet/NOTICE")
          .filteredOn(name -> name.endsWith(".class"))
          .contains("dev/txwrap/processor/shaded/javapoet/JavaFile.class")
          .allMatch(name -> name.startsWith("dev/txwrap/processor/"));
    }
  }
}
