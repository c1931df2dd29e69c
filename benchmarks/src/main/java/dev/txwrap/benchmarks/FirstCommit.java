package dev.txwrap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.txwrap.benchmarks.contender.Contender;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;

/** The program that {@link Startup} times: one transaction, then its peak memory, on Linux. */
final class FirstCommit {
  private FirstCommit() {}

  public static void main(String[] args) throws IOException, SQLException {
    NoOpDriver driver = new NoOpDriver();
    driver.checkOneTransaction(Contender.valueOf(args[0]).start(driver), false);
    try (InputStream status = new FileInputStream("/proc/self/status")) {
      System.out.println(new String(status.readAllBytes(), UTF_8));
    }
    Runtime.getRuntime().halt(0);
  }
}
