package dev.txwrap.integration.builds;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What {@code mvn install} publishes, as this build has packaged it. */
enum Artifact {
  ANNOTATIONS("pom.xml"),
  RUNTIME("pom.xml"),
  PROCESSOR("dependency-reduced-pom.xml");

  static final Path CHECKOUT = Path.of("").toAbsolutePath().getParent();
  static final String VERSION = setting("txwrap.version");

  private final String publishedPom;

  Artifact(String publishedPom) {
    this.publishedPom = publishedPom;
  }

  /** A value that the pom hands to these tests. */
  static String setting(String name) {
    return requireNonNull(System.getProperty(name), name + " is not set. Run mvn verify.");
  }

  String id() {
    return "txwrap-" + folder().getFileName();
  }

  Path pom() {
    return folder().resolve(publishedPom);
  }

  Path jar() {
    return jar("");
  }

  Path jar(String suffix) {
    return folder().resolve("target").resolve(id() + "-" + VERSION + suffix + ".jar");
  }

  private Path folder() {
    return CHECKOUT.resolve(name().toLowerCase(Locale.ROOT));
  }

  /** Lays out the jars and poms as a local Maven repository holds them. */
  static void installAll(Path repository) throws IOException {
    install(repository, "txwrap-parent", CHECKOUT.resolve("pom.xml"), ".pom");
    for (Artifact artifact : values()) {
      install(repository, artifact.id(), artifact.pom(), ".pom");
      install(repository, artifact.id(), artifact.jar(), ".jar");
    }
  }

  private static void install(Path repository, String id, Path file, String extension)
      throws IOException {
    Path folder = repository.resolve("dev/txwrap").resolve(id).resolve(VERSION);
    Files.copy(file, Files.createDirectories(folder).resolve(id + "-" + VERSION + extension));
  }
}
