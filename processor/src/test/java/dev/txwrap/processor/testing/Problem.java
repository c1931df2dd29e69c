package dev.txwrap.processor.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** A compiler's diagnostic. */
public record Problem(String severity, String file, long line, String message) {
  private static final Pattern ID = Pattern.compile("^\\[([A-Z]\\w+|txwrap)] ");
  private static final Pattern MARK = Pattern.compile("// (error|warning): ([\\w, ]+)$");

  public static Problem of(Diagnostic<? extends JavaFileObject> diagnostic) {
    String severity =
        switch (diagnostic.getKind()) {
          case ERROR -> "error";
          case WARNING, MANDATORY_WARNING -> "warning";
          default -> "note";
        };
    JavaFileObject source = diagnostic.getSource();
    String file = source == null ? "" : new File(source.getName()).getName();
    return new Problem(
        severity, file, diagnostic.getLineNumber(), diagnostic.getMessage(Locale.ROOT));
  }

  /** The errors and warnings that have one of our ids, as {@code Bank.java:7 error FinalMethod}. */
  public static List<String> marks(List<Problem> problems) {
    List<String> marks = new ArrayList<>();
    for (Problem problem : problems) {
      Matcher id = ID.matcher(problem.message);
      if (id.find() && !problem.severity.equals("note")) {
        marks.add(problem.file + ":" + problem.line + " " + problem.severity + " " + id.group(1));
      }
    }
    return marks;
  }

  /** What the files expect, from comments such as {@code // error: FinalMethod, StaticMethod}. */
  public static List<String> marksIn(List<Path> files) {
    List<String> marks = new ArrayList<>();
    for (Path file : files) {
      List<String> lines;
      try {
        lines = Files.readAllLines(file);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      for (int i = 0; i < lines.size(); i++) {
        Matcher mark = MARK.matcher(lines.get(i));
        if (mark.find()) {
          for (String id : mark.group(2).split(", ", -1)) {
            marks.add(file.getFileName() + ":" + (i + 1) + " " + mark.group(1) + " " + id);
          }
        }
      }
    }
    return marks;
  }
}
