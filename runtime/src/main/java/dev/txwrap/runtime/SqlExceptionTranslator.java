package dev.txwrap.runtime;

import dev.txwrap.runtime.exception.DataAccessException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A translation of your own, asked before the built-in ones. */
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
