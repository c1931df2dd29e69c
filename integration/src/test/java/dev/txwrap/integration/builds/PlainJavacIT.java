package dev.txwrap.integration.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.integration.manual.Manual;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's own commands, with txwrap's three jars, H2 and nothing else. */
final class PlainJavacIT {
  private Project project;

  @BeforeEach
  void layOutTheProject(@TempDir Path temporary) throws Exception {
    project = Project.copyOf("javac", temporary);
    Path lib = Files.createDirectory(project.folder().resolve("lib"));
    for (Path jar : List.of(Artifact.ANNOTATIONS.jar(), Artifact.RUNTIME.jar(), Project.h2Jar())) {
      Files.copy(jar, lib.resolve(jar.getFileName()));
    }
    Files.copy(Artifact.PROCESSOR.jar(), project.folder().resolve("txwrap-processor.jar"));
  }

  @Test
  void aProgramCompilesCleanAndRunsOnTheClassPath() throws Exception {
    assertThat(outputOfTheExampleWith("--class-path"))
        .containsExactly("refused 23505", "sold tea", "module null");
  }

  @Test
  void aProgramCompilesCleanAndRunsOnTheModulePath() throws Exception {
    assertThat(outputOfTheExampleWith("--module-path"))
        .containsExactly("refused 23505", "sold tea", "module dev.txwrap.runtime");
  }

  private List<String> outputOfTheExampleWith(String option) throws Exception {
    List<String> examples =
        Manual.examples(Manual.page("setup.md"), "sh").stream()
            .filter(e -> e.contains(option))
            .toList();
    assertThat(examples).singleElement().asString().contains("-Xlint:all,-processing -Werror");
    List<String> output = new ArrayList<>();
    for (String command : examples.get(0).replaceAll("\\\\\\R", "").lines().toList()) {
      String unquoted = command.replace("\"", "").replace(":lib", File.pathSeparator + "lib");
      output.addAll(project.runJdkTool(List.of(unquoted.split(" +"))).linesOfSuccess());
    }
    return output;
  }
}
