package dev.txwrap.runtime.contract;

import dev.txwrap.runtime.TransactionManager;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** A manager over one store, with the two ways to work in its transactions. */
public interface ManagerUnderTest {
  TransactionManager manager();

  /** For JDBC in the manager's transactions. */
  DataSource dataSource();

  /** Inserts {@code (name, 0)} by the manager's own technology, which may hold the write back. */
  void write(String name) throws Exception;

  /** Sends what {@link #write} has held back. */
  default void flush() throws Exception {}

  /** Runs SQL by the manager's own technology, which throws its own unchecked exceptions. */
  default void execute(String sql) {
    new JdbcTemplate(dataSource()).execute(sql);
  }

  /** Runs after each test, to assert that the technology keeps nothing on this thread. */
  default void assertClean() throws Exception {}

  /** Runs before the store is closed. */
  default void close() throws Exception {}
}
