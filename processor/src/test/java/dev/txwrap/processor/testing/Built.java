package dev.txwrap.processor.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The outcome of a {@link Build}. */
public record Built(
    boolean succeeded,
    List<Problem> problems,
    String output,
    Path directory,
    List<Path> classPath) {

  /** Fails unless the compilation succeeded with no warning. */
  public Built clean() {
    assertThat(problems).filteredOn(p -> !p.severity().equals("note")).as(output).isEmpty();
    assertThat(succeeded).as(output).isTrue();
    return this;
  }

  /** txwrap's findings, as {@link Problem#marksIn} spells them. */
  public List<String> marks() {
    return Problem.marks(problems);
  }

  public Path classes() {
    return directory.resolve("classes");
  }

  /** The generated sources, by their paths below the output folder. */
  public Map<String, String> generated() {
    Path root = directory.resolve("generated");
    Map<String, String> sources = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '/');
        sources.put(name, Files.readString(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sources;
  }

  /** A new loader of the compiled classes and their class path. */
  public ClassLoader loader() {
    List<URL> urls = new ArrayList<>();
    try {
      urls.add(classes().toUri().toURL());
      for (Path entry : classPath) {
        urls.add(entry.toUri().toURL());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new URLClassLoader(urls.toArray(URL[]::new), Built.class.getClassLoader());
  }

  /** One test for each public static method of the class that takes a {@link Probe}. */
  public Stream<DynamicTest> scenarios(String className) {
    return Scenarios.of(loader(), className);
  }

  /** Runs those methods here and now. */
  public void run(String className) throws Throwable {
    for (DynamicTest scenario : scenarios(className).toList()) {
      scenario.getExecutable().execute();
    }
  }
}
