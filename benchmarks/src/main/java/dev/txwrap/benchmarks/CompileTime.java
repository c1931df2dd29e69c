package dev.txwrap.benchmarks;

import dev.txwrap.benchmarks.contender.Contender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** A cold javac with the processor, against one that is given the same wrappers as sources. */
final class CompileTime {
  private static final int METHODS = 10;
  private static final int CLASSES_A_PACKAGE = 100;

  private static final String CLASS =
      """
      package app.p%d;

      import dev.txwrap.annotations.Transactional;
      import java.sql.*;
      import javax.sql.DataSource;

      public class Service%d {
        private final DataSource dataSource;

        public Service%<d(DataSource dataSource) {
          this.dataSource = dataSource;
        }
      %s}
      """;

  private static final String METHOD =
      """

        @Transactional%s
        public int update%d(long id, String owner) throws SQLException {
          try (Connection c = dataSource.getConnection();
              PreparedStatement s = c.prepareStatement("update t set owner = ? where id = ?")) {
            s.setString(1, owner);
            s.setLong(2, id);
            return s.executeUpdate();
          }
        }
      """;

  private CompileTime() {}

  static void measure(Samples samples, Path scratch, Path processorJar, int classes, int rounds)
      throws IOException, InterruptedException {
    FileSystemUtils.deleteRecursively(scratch);
    writeSources(scratch.resolve("sources"), classes);
    String measure = String.format(Locale.ROOT, "Compiling %,d classes", classes);
    for (int round = 0; round < rounds; round++) {
      Path wrappers = scratch.resolve("wrappers");
      FileSystemUtils.deleteRecursively(wrappers);
      Files.createDirectories(wrappers);
      double with =
          compile(scratch, "-processorpath", processorJar.toString(), "-s", wrappers.toString());
      if (sourcesIn(wrappers).size() != classes) {
        throw new IllegalStateException("The processor did not write one wrapper a class.");
      }
      samples.add(measure, Contender.HAND_WRITTEN.label(), compile(scratch, "-proc:none"), "ms");
      samples.add(measure, Contender.TXWRAP.label(), with, "ms");
    }
    FileSystemUtils.deleteRecursively(scratch);
  }

  private static void writeSources(Path root, int classes) throws IOException {
    StringBuilder methods = new StringBuilder();
    for (int i = 0; i < METHODS; i++) {
      methods.append(METHOD.formatted(i % 3 == 0 ? "(timeout = 5)" : "", i));
    }
    for (int i = 0; i < classes; i++) {
      int inPackage = i / CLASSES_A_PACKAGE;
      Path folder = Files.createDirectories(root.resolve("app/p" + inPackage));
      Files.writeString(
          folder.resolve("Service" + i + ".java"), CLASS.formatted(inPackage, i, methods));
    }
  }

  /** Compiles every source that lies under the scratch folder now. */
  private static double compile(Path scratch, String... options)
      throws IOException, InterruptedException {
    Path classes = scratch.resolve("classes");
    FileSystemUtils.deleteRecursively(classes);
    Path list = Files.write(scratch.resolve("sources.txt"), sourcesIn(scratch));
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(
        List.of(
            "-Werror",
            "-cp",
            Processes.classPathOf(Contender.TXWRAP),
            "-d",
            classes.toString(),
            "@" + list));
    return Processes.time("javac", arguments).millis();
  }

  private static List<String> sourcesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(Path::toString)
          .filter(name -> name.endsWith(".java"))
          .sorted()
          .map(name -> '"' + name.replace('\\', '/') + '"')
          .toList();
    }
  }
}
