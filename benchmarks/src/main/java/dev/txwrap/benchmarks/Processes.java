package dev.txwrap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.txwrap.benchmarks.contender.Contender;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Times whole runs of this JDK's tools. */
final class Processes {
  record Run(double millis, String output) {}

  private Processes() {}

  static Run time(String tool, List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", tool).toString());
    long start = System.nanoTime();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(tool + " failed:\n" + output);
    }
    return new Run((System.nanoTime() - start) / 1e6, output);
  }

  /** The benchmarks' classes and the contender's own jars, so that none pays for another's. */
  static String classPathOf(Contender contender) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> !entry.endsWith(".jar") || contender.needsJar(new File(entry).getName()))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
