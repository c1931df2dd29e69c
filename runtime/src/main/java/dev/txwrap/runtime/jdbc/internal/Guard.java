package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.runtime.internal.Database.Trait;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** What all guarded JDBC objects share: no way back to the driver but {@code unwrap}. */
abstract class Guard implements Wrapper {
  final Lease lease;

  Guard(Lease lease) {
    this.lease = lease;
  }

  /** The pool's or the driver's object, if this thread may still use it. */
  abstract Wrapper target() throws SQLException;

  @Override
  public final <T> T unwrap(Class<T> type) throws SQLException {
    if (type.isInstance(this)) {
      return type.cast(this);
    }
    Wrapper target = target();
    T unwrapped;
    try {
      unwrapped = type.isInstance(target) ? type.cast(target) : target.unwrap(type);
    } catch (SQLException failure) {
      throw lease.noticed(failure);
    }
    lease.exposingDriver();
    return unwrapped;
  }

  @Override
  public final boolean isWrapperFor(Class<?> type) throws SQLException {
    return type.isInstance(this) || type.isInstance(target()) || target().isWrapperFor(type);
  }

  /** For a result set that no statement of the program's produced. */
  final @Nullable ResultSet guard(@Nullable ResultSet rows) {
    return rows == null ? null : new GuardedResultSet(lease, rows, null);
  }

  final @Nullable Array guard(@Nullable Array array) {
    return array != null && lease.database().has(Trait.ARRAYS_HOLD_CONNECTION)
        ? new GuardedArray(lease, array)
        : array;
  }

  final <T> @Nullable T guardLob(@Nullable T lob) {
    if (lob != null) {
      lease.exposedLob();
    }
    return lob;
  }

  final @Nullable Object guardValue(@Nullable Object value) {
    // Testing for a class is cheap; testing for the interfaces below is not.
    if (value == null || value instanceof String || value instanceof Number) {
      return value;
    }
    if (value instanceof ResultSet rows) {
      return guard(rows);
    }
    if (value instanceof Array array) {
      return guard(array);
    }
    return value instanceof Blob || value instanceof Clob ? guardLob(value) : value;
  }

  final <T> @Nullable T guardValue(@Nullable T value, Class<T> type) throws SQLException {
    Object guarded = guardValue(value);
    if (type.isInstance(guarded)) {
      return type.cast(guarded);
    }
    if (value != null && !type.isPrimitive()) {
      lease.exposingDriver();
    }
    return value;
  }
}
