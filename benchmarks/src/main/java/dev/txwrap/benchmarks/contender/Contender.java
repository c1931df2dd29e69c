package dev.txwrap.benchmarks.contender;

import javax.sql.DataSource;

/** The ways to run a transaction. Starting one loads no other's classes. */
public enum Contender {
  HAND_WRITTEN("Hand-written", "(?!)"),
  TXWRAP("txwrap", "txwrap-(runtime|annotations)"),
  SPRING("Spring", "spring-|commons-logging|micrometer-|jspecify"),
  MICRONAUT("Micronaut", "micronaut-|jakarta\\.|slf4j-|reactive-streams|reactor-");

  private final String label;
  private final String jarPattern;

  Contender(String label, String jarPattern) {
    this.label = label;
    this.jarPattern = jarPattern;
  }

  public Work start(DataSource pool) {
    return switch (this) {
      case HAND_WRITTEN -> new HandWrittenWork(pool);
      case TXWRAP -> TxwrapWork.start(pool);
      case SPRING -> SpringWork.start(pool);
      case MICRONAUT -> MicronautWork.start(pool);
    };
  }

  public String label() {
    return label;
  }

  public boolean needsJar(String fileName) {
    return fileName.matches("(" + jarPattern + ").*");
  }
}
