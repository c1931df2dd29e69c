package dev.txwrap.integration.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class SetupPageTest {
  /** A blank line in an example may stand for lines that it leaves out. */
  @ParameterizedTest
  @ValueSource(strings = {"java", "xml"})
  void everyExampleIsTakenFromCodeThatTheTestsRun(String language) throws IOException {
    StringBuilder tested = new StringBuilder();
    for (String folder : List.of("src/test", "../sample/src/test")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file : files.filter(path -> path.toString().endsWith("." + language)).toList()) {
          tested.append(withoutSpace(Files.readString(file)));
        }
      }
    }

    assertThat(SetupPage.examples(language))
        .isNotEmpty()
        .flatMap(example -> List.of(example.split("\\R\\R")))
        .allMatch(paragraph -> tested.indexOf(withoutSpace(paragraph)) >= 0);
  }

  private static String withoutSpace(String text) {
    return text.replaceAll("\\s", "");
  }
}
