package dev.txwrap.runtime.differential;

import dev.txwrap.runtime.testing.Store;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;

/** Runs a call tree under one framework, and notes all that the program can observe. */
abstract class Interpreter {
  private final Store store;
  private final List<String> trace = new ArrayList<>();

  /** How the body that ended last did so. */
  private String ending;

  Interpreter(Store store) {
    this.store = store;
  }

  /** Calls {@link #runBody} as the call's attributes say. */
  abstract void transactionally(Call call) throws Exception;

  abstract DataSource dataSource();

  abstract boolean inTransaction();

  abstract boolean isNewTransaction();

  abstract boolean isRollbackOnly();

  abstract void setRollbackOnly();

  void afterSwallowedSqlError(Call call) {}

  /** One line for each call that ends and each read, and last the rows that are committed. */
  final List<String> trace(Call tree) throws SQLException {
    store.clear();
    trace.clear();
    try {
      invoke(tree);
    } catch (Throwable noted) {
      // It is the last line of the trace so far.
    }
    trace.add("stored " + store.rows());
    return List.copyOf(trace);
  }

  private void invoke(Call call) throws Exception {
    String line = call.propagation() + (inTransaction() ? " inside " : " outside ");
    ending = "refused";
    try {
      transactionally(call);
      trace.add(line + ending + " -> returns");
    } catch (Throwable failure) {
      trace.add(line + ending + " -> " + failure.getClass().getSimpleName());
      throw failure;
    }
  }

  final void runBody(Call call) throws Exception {
    String exit = "throws";
    try {
      for (Call.Step step : call.body()) {
        run(call, step);
      }
      exit = "returns";
    } finally {
      String role = isNewTransaction() ? "owner" : inTransaction() ? "guest" : "bare";
      ending = role + (isRollbackOnly() ? " marked " : " unmarked ") + exit;
    }
  }

  private void run(Call call, Call.Step step) throws Exception {
    if (step instanceof Call.Write write) {
      execute(store.insertSql(write.name()));
    } else if (step instanceof Call.Read) {
      trace.add(
          "sees "
              + execute("select listagg(name) within group (order by name) from " + store.table()));
    } else if (step instanceof Call.Mark) {
      setRollbackOnly();
    } else if (step instanceof Call.Throw throwing) {
      throwing.thrown().raise();
    } else if (step instanceof Call.Invoke invoking) {
      try {
        invoke(invoking.callee());
      } catch (Throwable failure) {
        if (!invoking.caught()) {
          throw failure;
        }
      }
    } else {
      try {
        execute("insert into " + store.table() + " values (null, 0)");
      } catch (SQLException swallowed) {
        trace.add("swallows " + swallowed.getSQLState() + " under " + call.onSqlError());
        afterSwallowedSqlError(call);
      }
    }
  }

  private String execute(String sql) throws SQLException {
    try (Connection connection = dataSource().getConnection();
        Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return null;
      }
      try (ResultSet rows = statement.getResultSet()) {
        rows.next();
        return rows.getString(1);
      }
    }
  }
}
