package dev.txwrap.benchmarks;

import com.zaxxer.hikari.HikariDataSource;
import dev.txwrap.annotations.Isolation;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.benchmarks.contender.Contender;
import dev.txwrap.benchmarks.contender.Queries;
import dev.txwrap.benchmarks.contender.Work;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.io.IOException;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import javax.sql.DataSource;

/** Counts PostgreSQL's round trips for one select in each kind of transaction. */
final class RoundTrips {
  private static final int REPEATS = 20;

  private interface Step {
    void run() throws SQLException;
  }

  private interface ConnectionStep {
    void run(Connection connection) throws SQLException;
  }

  private final Samples samples;
  private final CountingRelay relay;
  private final DataSource pool;

  private RoundTrips(Samples samples, CountingRelay relay, DataSource pool) {
    this.samples = samples;
    this.relay = relay;
    this.pool = pool;
  }

  static void measure(Samples samples, String url) throws IOException, SQLException {
    URI server = URI.create(url.substring("jdbc:".length()));
    int port = server.getPort() < 0 ? 5432 : server.getPort();
    try (CountingRelay relay = new CountingRelay(server.getHost(), port);
        HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl(url.replaceFirst("//[^/]+", "//127.0.0.1:" + relay.port()));
      pool.setMaximumPoolSize(1);
      try (Connection connection = pool.getConnection()) {
        Queries.createTable(connection);
      }
      new RoundTrips(samples, relay, pool).countAll();
      try (Connection connection = pool.getConnection()) {
        Queries.dropTable(connection);
      }
    }
  }

  private void countAll() throws SQLException {
    for (Contender contender : Contender.values()) {
      Work work = contender.start(pool);
      count("plain", contender, work::selectOne);
    }
    JdbcTransactionManager manager = JdbcTransactionManager.of(pool);
    Kinds kinds = new RoundTrips_Kinds_Tx(manager, manager);
    compare("read-only", kinds::readOnly, c -> c.setReadOnly(true), Queries::selectOne);
    compare(
        "serializable",
        kinds::serializable,
        c -> c.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE),
        Queries::selectOne);
    compare("with a timeout", kinds::timed, c -> {}, Queries::selectOne);
    compare(
        "behind a savepoint",
        kinds::aroundNested,
        c -> {},
        c -> {
          Savepoint savepoint = c.setSavepoint();
          Queries.selectOne(c);
          c.releaseSavepoint(savepoint);
        });
  }

  private void compare(String kind, Step wrapped, ConnectionStep setUp, ConnectionStep work)
      throws SQLException {
    count(
        kind,
        Contender.HAND_WRITTEN,
        () -> {
          // The pool restores the settings.
          try (Connection connection = pool.getConnection()) {
            setUp.run(connection);
            connection.setAutoCommit(false);
            work.run(connection);
            connection.commit();
          }
        });
    count(kind, Contender.TXWRAP, wrapped);
  }

  private void count(String kind, Contender contender, Step transaction) throws SQLException {
    // The first run pays for the pool's check of an idle connection.
    transaction.run();
    for (int i = 0; i < REPEATS; i++) {
      int before = relay.roundTrips();
      transaction.run();
      samples.add(
          "PostgreSQL, " + kind, contender.label(), relay.roundTrips() - before, "round trips");
    }
  }

  static class Kinds {
    private final JdbcTransactionManager manager;

    Kinds(JdbcTransactionManager manager) {
      this.manager = manager;
    }

    @Transactional(readOnly = true)
    void readOnly() {
      manager.withConnection(Queries::selectOne);
    }

    @Transactional(isolation = Isolation.SERIALIZABLE)
    void serializable() {
      manager.withConnection(Queries::selectOne);
    }

    @Transactional(timeout = 5)
    void timed() {
      manager.withConnection(Queries::selectOne);
    }

    @Transactional
    void aroundNested() {
      nested();
    }

    @Transactional(propagation = Propagation.NESTED)
    void nested() {
      manager.withConnection(Queries::selectOne);
    }
  }
}
