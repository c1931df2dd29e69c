package dev.txwrap.benchmarks;

import dev.txwrap.benchmarks.contender.Contender;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** From the launch of a JVM with default flags to its exit after the first commit. */
final class Startup {
  static final String MEASURE = "JVM start to first commit";
  private static final int ROUNDS = 11;
  private static final Pattern PEAK_MEMORY = Pattern.compile("VmHWM:\\s+(\\d+) kB");

  private Startup() {}

  static void measure(Samples samples) throws IOException, InterruptedException {
    for (int round = 0; round < ROUNDS; round++) {
      for (Contender contender : Contender.values()) {
        Processes.Run run =
            Processes.time(
                "java",
                List.of(
                    "-cp",
                    Processes.classPathOf(contender),
                    FirstCommit.class.getName(),
                    contender.name()));
        Matcher peak = PEAK_MEMORY.matcher(run.output());
        if (!peak.find()) {
          throw new IllegalStateException("No peak memory in: " + run.output());
        }
        samples.add(MEASURE, contender.label(), run.millis(), "ms");
        samples.add(MEASURE, contender.label(), Long.parseLong(peak.group(1)) / 1024.0, "MiB");
      }
    }
  }
}
