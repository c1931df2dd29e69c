package dev.txwrap.integration.builds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the examples of {@code docs/setup.md}. */
final class SetupPage {
  private SetupPage() {}

  static List<String> examples(String language) throws IOException {
    return Pattern.compile("^```" + language + "\\R(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
        .matcher(Files.readString(Path.of("../docs/setup.md")))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
