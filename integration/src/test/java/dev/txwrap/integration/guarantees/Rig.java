package dev.txwrap.integration.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.zaxxer.hikari.HikariDataSource;
import dev.txwrap.integration.testing.Table;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.Parameter;

/** A generated wrapper over a pool of two connections, and a table, all new for each test. */
abstract class Rig {
  @Parameter String url;

  Table table;
  FaultyDriver driver;
  JdbcTransactionManager manager;
  Service service;
  private final HikariDataSource pool = new HikariDataSource();

  static List<Named<String>> databases() {
    List<Named<String>> databases = new ArrayList<>(List.of(Named.of("H2", Table.newH2Url())));
    String postgres = System.getenv().getOrDefault("TXWRAP_POSTGRES_URL", "");
    if (!postgres.isBlank()) {
      databases.add(Named.of("PostgreSQL", postgres));
    }
    return databases;
  }

  @BeforeEach
  final void open() throws SQLException {
    table = new Table(url);
    driver = new FaultyDriver(url);
    pool.setDataSource(driver);
    pool.setMinimumIdle(0);
    pool.setMaximumPoolSize(2);
    use(pool);
  }

  final void use(DataSource dataSource) {
    manager = JdbcTransactionManager.of(dataSource);
    service = new Service_Tx(manager);
  }

  /** Whatever a test did, the next transaction must store its own row and no other. */
  @AfterEach
  final void theThreadAndThePoolAreClean() throws Exception {
    try (Table watched = table;
        pool) {
      assertThat(manager.inTransaction()).isFalse();
      use(pool);
      List<String> expected = new ArrayList<>(watched.committed());
      expected.add("next");
      service.required(() -> insert("next"));
      assertThat(watched.committed()).containsExactlyInAnyOrderElementsOf(expected);
      assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
    }
  }

  final void insert(String name) throws SQLException {
    table.insert(manager.dataSource(), name);
  }

  final Service.Body inserting(String name, Service.Body then) {
    return () -> {
      insert(name);
      then.run();
    };
  }

  static Service.Body throwing(Exception failure) {
    return () -> {
      throw failure;
    };
  }

  /** Runs SQL in the current scope, with {@code %s} for the table. */
  final void sql(String sql) throws SQLException {
    try (Connection connection = manager.dataSource().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql.replace("%s", table.name()));
    }
  }

  /** Catches an exception, and fails the test if there was none of this type. */
  static <T extends Throwable> T failureOf(Class<T> type, Service.Body body) {
    T failure = catchThrowableOfType(type, body::run);
    assertThat(failure).as("a %s", type.getSimpleName()).isNotNull();
    return failure;
  }

  /** Updates a row that was changed after the transaction's snapshot, which ends it. */
  final void loseWriteConflict() throws SQLException {
    sql("select * from %s");
    table.execute("update " + table.name() + " set amount = amount + 1 where name = 'hot'");
    sql("update %s set amount = amount + 1 where name = 'hot'");
  }

  final void assertStored(String... names) throws SQLException {
    assertThat(table.committed()).containsExactly(names);
  }
}
