package dev.txwrap.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the chosen parts, prints the table, and writes it with a CSV file and the chart. */
public final class Suite {
  private static final List<String> PARTS =
      List.of("noop", "threads", "h2", "postgres", "startup", "compile");

  private static final String NEW_TRANSACTION = "New transaction, no-op driver";
  private static final String TEN_JOINS = "The same with ten joining calls";
  private static final String H2_SELECT = "H2, one select";
  private static final String H2_ROWS = "H2, 1,000 rows";
  private static final String POSTGRES_SELECT = "PostgreSQL on loopback, one select";

  private Suite() {}

  /** Takes the parts, the folder for the results, and the processor's jar. */
  public static void main(String[] args) throws Exception {
    List<String> parts = args[0].equals("all") ? PARTS : List.of(args[0].split(",", -1));
    if (!PARTS.containsAll(parts)) {
      throw new IllegalArgumentException("-Dmeasure takes all, or some of " + PARTS + ".");
    }
    Path results = Files.createDirectories(Path.of(args[1]));
    Samples samples = new Samples();
    for (String part : parts) {
      System.out.println("Measuring " + part);
      measure(part, samples, results.resolve("scratch"), Path.of(args[2]));
    }
    List<Figure> figures = samples.figures();
    List<String> charted =
        List.of(NEW_TRANSACTION, TEN_JOINS, H2_SELECT, H2_ROWS, POSTGRES_SELECT, Startup.MEASURE);
    Files.writeString(results.resolve("performance.md"), Report.markdown(figures));
    Files.writeString(results.resolve("performance.csv"), Report.csv(figures));
    Files.writeString(results.resolve("performance.svg"), Chart.svg(figures, charted));
    System.out.print(Report.markdown(figures));
  }

  private static void measure(String part, Samples samples, Path scratch, Path processorJar)
      throws Exception {
    JmhRuns jmh = new JmhRuns(samples);
    switch (part) {
      case "noop" -> {
        jmh.run(NEW_TRANSACTION, "newTransaction", "", 3);
        jmh.run(TEN_JOINS, "tenJoins", "", 3);
      }
      case "threads" -> {
        jmh.run("Two threads, one manager", "twoThreads", "", 3);
        jmh.run("Two threads, a manager each", "twoManagers", "", 3);
      }
      case "h2" -> {
        jmh.run(H2_SELECT, "selectOne", "h2", 5);
        jmh.run(H2_ROWS, "thousandRows", "h2", 5);
      }
      case "postgres" -> {
        String url = System.getenv(DatabaseBenchmark.POSTGRES_URL_VARIABLE);
        if (url == null) {
          System.out.println("Left out: " + DatabaseBenchmark.POSTGRES_URL_VARIABLE + " is unset.");
        } else {
          jmh.run(POSTGRES_SELECT, "selectOne", "postgres", 3);
          RoundTrips.measure(samples, url);
        }
      }
      case "startup" -> Startup.measure(samples);
      default -> {
        CompileTime.measure(samples, scratch, processorJar, 100, 3);
        CompileTime.measure(samples, scratch, processorJar, 1_000, 3);
        CompileTime.measure(samples, scratch, processorJar, 10_000, 1);
      }
    }
  }
}
