package dev.txwrap.runtime.jdbc.internal;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a piece of SQL would do to a transaction, as far as its text tells. */
record SqlEffect(Access access, @Nullable Breach breach, List<SavepointCommand> savepoints) {
  static final SqlEffect QUERY = new SqlEffect(Access.QUERY, null, List.of());
  static final SqlEffect UNKNOWN = new SqlEffect(Access.UNKNOWN, null, List.of());
  static final SqlEffect INDIRECT = new SqlEffect(Access.INDIRECT, null, List.of());
  static final SqlEffect SCHEMA = new SqlEffect(Access.SCHEMA, null, List.of());
  static final SqlEffect ROWS = new SqlEffect(Access.ROWS, null, List.of());

  /** From the most harmless on. */
  enum Access {
    /** Starts as a query. Only {@link SqlClassifier#hidesWrite} looks inside. */
    QUERY,
    UNKNOWN,
    /** Runs code that the text does not show, and that may well change rows. */
    INDIRECT,
    SCHEMA,
    ROWS
  }

  /** Why the SQL cannot run in a transaction of ours. */
  enum Breach {
    CHANGES_SETTINGS,
    COMMITS_IMPLICITLY,
    ENDS_TRANSACTION
  }

  record SavepointCommand(Verb verb, String name) {}

  enum Verb {
    SET,
    ROLL_BACK,
    RELEASE
  }

  static SqlEffect of(Breach breach) {
    return new SqlEffect(Access.UNKNOWN, breach, List.of());
  }

  static SqlEffect of(Verb verb, String savepoint) {
    return new SqlEffect(Access.UNKNOWN, null, List.of(new SavepointCommand(verb, savepoint)));
  }

  boolean writes() {
    return access == Access.ROWS || access == Access.SCHEMA;
  }

  SqlEffect then(SqlEffect next) {
    return new SqlEffect(
        next.access.compareTo(access) > 0 ? next.access : access,
        breach == null || (next.breach != null && next.breach.compareTo(breach) > 0)
            ? next.breach
            : breach,
        next.savepoints.isEmpty()
            ? savepoints
            : Stream.concat(savepoints.stream(), next.savepoints.stream()).toList());
  }
}
