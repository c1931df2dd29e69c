package dev.txwrap.integration.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the examples of the README and of the pages under {@code docs/}. */
public final class Manual {
  public static final Path README = Path.of("../README.md");

  private Manual() {}

  public static Path page(String name) {
    return Path.of("../docs", name);
  }

  public static List<String> examples(Path page, String language) throws IOException {
    return Pattern.compile("^```" + language + "\\R(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  static String withoutSpace(String text) {
    return text.replaceAll("\\s", "");
  }
}
