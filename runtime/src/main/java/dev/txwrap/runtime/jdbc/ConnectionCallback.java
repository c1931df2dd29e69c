package dev.txwrap.runtime.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Work for {@link JdbcTransactionManager#withConnection}.
 *
 * @param <T> the result's type
 */
@FunctionalInterface
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public interface ConnectionCallback<T extends @Nullable Object> {
  /**
   * Does the work.
   *
   * @param connection the scope's connection, which the manager closes afterwards
   * @return the result
   * @throws SQLException to have it translated
   */
  T run(Connection connection) throws SQLException;
}
