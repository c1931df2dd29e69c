package dev.txwrap.benchmarks;

import dev.txwrap.benchmarks.contender.Contender;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH in rounds of one fork a contender, so that a machine's drift hits all of them alike. */
final class JmhRuns {
  private final Samples samples;

  JmhRuns(Samples samples) {
    this.samples = samples;
  }

  void run(String measure, String method, String database, int rounds) throws RunnerException {
    for (int round = 0; round < rounds; round++) {
      Runner runner =
          new Runner(
              new OptionsBuilder()
                  .include("\\." + method + "$")
                  .param("database", database)
                  .mode(Mode.AverageTime)
                  .timeUnit(TimeUnit.NANOSECONDS)
                  .forks(1)
                  .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+UseG1GC", "-XX:+AlwaysPreTouch")
                  .warmupIterations(3)
                  .warmupTime(TimeValue.seconds(1))
                  .measurementIterations(40)
                  .measurementTime(TimeValue.milliseconds(50))
                  .addProfiler(GCProfiler.class)
                  .shouldFailOnError(true)
                  .verbosity(VerboseMode.SILENT)
                  .build());
      for (RunResult result : runner.run()) {
        String contender = Contender.valueOf(result.getParams().getParam("contender")).label();
        for (IterationResult iteration : result.getAggregatedResult().getIterationResults()) {
          samples.add(measure, contender, iteration.getPrimaryResult().getScore(), "ns");
        }
        var allocation = result.getSecondaryResults().get("gc.alloc.rate.norm");
        if (allocation != null) {
          samples.add(measure, contender, allocation.getScore(), "B");
        }
      }
    }
  }
}
