package dev.txwrap.runtime;

import dev.txwrap.runtime.exception.DataAccessException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * A translation of your own, asked before the built-in ones. It also decides what {@code retries}
 * retries, so it may be asked more than once about one failure, on any thread. What it throws is
 * suppressed on the failure, and the next translator is asked.
 */
@FunctionalInterface
@SuppressWarnings("exports") // JSpecify is not needed at run time.
public interface SqlExceptionTranslator {
  /**
   * Translates a driver's exception.
   *
   * @param failure the driver's exception, to keep as the cause
   * @return the translation, or null to leave it to the next translator
   */
  @Nullable DataAccessException translate(SQLException failure);
}
