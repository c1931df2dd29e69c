package dev.txwrap.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

final class DemoTest {
  /** In a JVM of its own, so that a library's logging or a JDK's warning shows too. */
  @Test
  void theDemoPrintsWhatTheDatabaseHoldsAndNothingElse() throws Exception {
    Process demo =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-classpath",
                System.getProperty("java.class.path"),
                Demo.class.getName())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(demo.getInputStream().readAllBytes(), UTF_8))
        .isEqualToNormalizingNewlines(
            """
            At the start                              Ada 100.00   Ben   0.00   Cy   0.00
            A transfer commits                        Ada  70.00   Ben  30.00   Cy   0.00
            A checked exception rolls back            Ada  70.00   Ben  30.00   Cy   0.00
            Self-calls: one commits, one rolls back   Ada  70.00   Ben  10.00   Cy  20.00
            An interface's delegate commits           Ada  60.00   Ben  10.00   Cy  30.00   audit rows 1, log rows 1
            A REQUIRES_NEW audit outlives a rollback  Ada  60.00   Ben  10.00   Cy  30.00   audit rows 2, log rows 1
            A NESTED log fails, the transfer commits  Ada  50.00   Ben  10.00   Cy  40.00   audit rows 3, log rows 1

            The same Bank pays Ben and Cy 60.00 each, and only the first can commit:
              on JDBC                                 Ada  40.00   Ben  60.00   Cy   0.00
              on Hibernate                            Ada  40.00   Ben  60.00   Cy   0.00
              on MyBatis                              Ada  40.00   Ben  60.00   Cy   0.00
            """);
    assertThat(demo.waitFor()).isZero();
  }
}
