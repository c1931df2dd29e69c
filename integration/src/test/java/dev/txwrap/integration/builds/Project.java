package dev.txwrap.integration.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A copy of a project of {@code src/test/projects}, in which commands can be run. */
record Project(Path folder) {
  static final Path ORIGINALS = Path.of("src/test/projects");
  private static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  record Result(int exitCode, String output) {
    List<String> linesOfSuccess() {
      assertThat(exitCode).as("exit code after%n%s", output).isZero();
      return output.lines().toList();
    }
  }

  static Project copyOf(String name, Path parent) throws IOException {
    Path original = ORIGINALS.resolve(name);
    try (Stream<Path> files = Files.walk(original)) {
      for (Path file : files.toList()) {
        Files.copy(file, parent.resolve(ORIGINALS.relativize(file)));
      }
    }
    return new Project(parent.resolve(name));
  }

  static Path h2Jar() throws URISyntaxException {
    return Path.of(org.h2.Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  void edit(String file, String before, String after) throws IOException {
    String text = Files.readString(folder.resolve(file));
    assertThat(text).containsOnlyOnce(before);
    Files.writeString(folder.resolve(file), text.replace(before, after));
  }

  /** Runs {@code java} or {@code javac} of the JDK that runs the tests. */
  Result runJdkTool(List<String> words) throws IOException, InterruptedException {
    String tool = words.get(0);
    List<String> command = new ArrayList<>(words);
    command.set(0, JAVA_HOME.resolve("bin").resolve(tool).toString());
    command.add(1, tool.equals("java") ? QUICK_START : "-J" + QUICK_START);
    return run(command);
  }

  Result run(List<String> command) throws IOException, InterruptedException {
    Path log = folder.resolveSibling("output.log");
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectErrorStream(true).redirectOutput(log.toFile());
    // These would point at the outer build, add to the class path, or be echoed in the output.
    builder.environment().keySet().removeIf(n -> n.matches("MAVEN_.*|CLASSPATH|.*JAVA.*_OPTIONS"));
    builder.environment().put("JAVA_HOME", JAVA_HOME.toString());
    builder.environment().put("MAVEN_SKIP_RC", "true");
    builder.environment().put("MAVEN_OPTS", QUICK_START + " -XX:+UseSerialGC");
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s has ended", command).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Result(process.exitValue(), new String(Files.readAllBytes(log), UTF_8));
  }
}
