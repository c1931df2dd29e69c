package dev.txwrap.integration.builds;

import static dev.txwrap.integration.builds.Artifact.setting;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * A user's project of two named modules with Lombok, built once and then edited step by step. It
 * has a local repository of its own, whose only remote is the outer build's local one. So it needs
 * neither the network nor the user's settings, and installs nothing for other builds to find.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
final class MavenProjectIT {
  private static final String SHOP = "app/src/main/java/shop/Shop.java";
  private static final String COMMITTING = "@Transactional(noRollbackFor = Exception.class)";

  private static Project project;
  private static Path repository;
  private static Path settings;

  @BeforeAll
  static void installAndBuild(@TempDir Path temporary) throws Exception {
    project = Project.copyOf("maven", temporary);
    repository = temporary.resolve("repository");
    Artifact.installAll(repository);
    String outer = Path.of(setting("localRepository")).toUri().toString().replace("&", "&amp;");
    settings =
        Files.writeString(
            temporary.resolve("settings.xml"),
            """
            <settings><mirrors>
              <mirror><id>outer</id><mirrorOf>*</mirrorOf><url>%s</url></mirror>
            </mirrors></settings>
            """
                .formatted(outer));
    compile().linesOfSuccess();
  }

  @Test
  @Order(1)
  void wrappersOfLombokClassesRunInANamedModule() throws Exception {
    assertThat(run())
        .containsExactly(
            "sell rolled back", "refund rolled back", "store rolled back", "count rolled back");
  }

  @Test
  @Order(2)
  void mavenFetchesNoLibraryOnTxwrapsBehalf() throws IOException {
    try (Stream<Path> files = Files.walk(repository)) {
      assertThat(files.map(file -> file.getFileName().toString()).filter(n -> n.endsWith(".jar")))
          .anyMatch(name -> name.startsWith("lombok-"))
          .noneMatch(
              name ->
                  name.matches(
                      "(javapoet|jspecify|hibernate|mybatis|jakarta|spring|junit|micrometer).*"));
    }
  }

  @Test
  @Order(3)
  void aRebuildFollowsAnEditedAndARemovedAnnotation() throws Exception {
    project.edit(SHOP, "@Transactional\n  void sell", COMMITTING + " void sell");
    project.edit(SHOP, "@Transactional\n  void refund", "void refund");
    compile().linesOfSuccess();
    assertThat(run()).contains("sell committed", "refund had no transaction", "store rolled back");
  }

  @Test
  @Order(4)
  void aRebuildFollowsAnEditToASupertypeInAnotherModule() throws Exception {
    project.edit("library/src/main/java/library/Archive.java", "@Transactional", COMMITTING);
    compile().linesOfSuccess();
    assertThat(run()).contains("store committed", "count rolled back");
  }

  @Test
  @Order(5)
  void aWrapperGoesWithItsLastAnnotation() throws Exception {
    Path oldSource = project.folder().resolve("app/target/generated-sources/annotations/shop");
    assertThat(oldSource.resolve("Till_Tx.java")).exists();
    project.edit("app/src/main/java/shop/Till.java", "@Transactional", "");

    Project.Result rebuild = compile();

    assertThat(rebuild.exitCode()).isNotZero();
    assertThat(rebuild.output()).containsPattern("Main.java.* cannot find symbol\\R.*Till_Tx");
    assertThat(project.folder().resolve("app/target/classes/shop/Till_Tx.class")).doesNotExist();
  }

  private static Project.Result compile() throws Exception {
    Path mvn = Path.of(setting("maven.home"), "bin", OS.WINDOWS.isCurrentOs() ? "mvn.cmd" : "mvn");
    List<String> command = new ArrayList<>(List.of(mvn.toString(), "-B", "-ntp", "compile"));
    command.addAll(List.of("-s", settings.toString(), "-gs", settings.toString()));
    command.addAll(List.of("-Dmaven.repo.local=" + repository, "-Duser.language=en"));
    for (String versioned : List.of("txwrap", "lombok", "compiler-plugin", "resources-plugin")) {
      command.add("-D" + versioned + ".version=" + setting(versioned + ".version"));
    }
    return project.run(command);
  }

  private static List<String> run() throws Exception {
    String modules =
        Stream.of(
                "app/target/classes",
                "library/target/classes",
                Artifact.ANNOTATIONS.jar(),
                Artifact.RUNTIME.jar())
            .map(Object::toString)
            .collect(joining(File.pathSeparator));
    String h2 = Project.h2Jar().toString();
    return project
        .runJdkTool(List.of("java", "-p", modules, "-cp", h2, "-m", "shop/shop.Main"))
        .linesOfSuccess();
  }
}
