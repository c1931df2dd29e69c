package dev.txwrap.runtime.jdbc.internal;

import java.sql.SQLException;

/** A call on one of the driver's objects. */
@FunctionalInterface
interface SqlCall<T, R> {
  R on(T target) throws SQLException;
}
