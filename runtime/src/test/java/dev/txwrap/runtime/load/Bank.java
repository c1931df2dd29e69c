package dev.txwrap.runtime.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.runtime.testing.Store;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Accounts and a ledger. A transfer reads and then writes, so only isolation keeps it right. */
final class Bank implements AutoCloseable {
  static final int ACCOUNTS = 8;
  static final long OPENING_BALANCE = 1_000;

  record Transfer(int id, int from, int to, long cents) {}

  static final class InsufficientFunds extends Exception {
    private static final long serialVersionUID = 1;
  }

  private final Store store;
  private final String accounts;
  private final String ledger;

  Bank(Store store) throws SQLException {
    this.store = store;
    accounts = store.table() + "_accounts";
    ledger = store.table() + "_ledger";
    store.run("create table " + accounts + " (id int primary key, cents bigint)");
    // No key: a transfer that ran twice must show.
    store.run("create table " + ledger + " (id int, payer int, payee int, cents bigint)");
    for (int id = 0; id < ACCOUNTS; id++) {
      store.run("insert into " + accounts + " values (" + id + ", " + OPENING_BALANCE + ")");
    }
  }

  void enter(Connection connection, Transfer transfer) throws SQLException {
    update(
        connection,
        "insert into " + ledger + " values (?, ?, ?, ?)",
        transfer.id(),
        transfer.from(),
        transfer.to(),
        transfer.cents());
  }

  /** Returns the new balance. */
  long add(Connection connection, int account, long cents) throws SQLException {
    long balance;
    try (PreparedStatement query =
        connection.prepareStatement("select cents from " + accounts + " where id = ?")) {
      query.setInt(1, account);
      try (ResultSet rows = query.executeQuery()) {
        rows.next();
        balance = rows.getLong(1) + cents;
      }
    }
    update(connection, "update " + accounts + " set cents = ? where id = ?", balance, account);
    return balance;
  }

  private static void update(Connection connection, String sql, long... values)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        statement.setLong(i + 1, values[i]);
      }
      statement.executeUpdate();
    }
  }

  /** Asserts that the balances are what the ledger makes them, and returns its transfers' ids. */
  Set<Integer> audit() throws SQLException {
    Set<Integer> entered = new HashSet<>();
    long[] byLedger = new long[ACCOUNTS];
    long[] balances = new long[ACCOUNTS];
    Arrays.fill(byLedger, OPENING_BALANCE);
    try (Connection connection = DriverManager.getConnection(store.url());
        Statement statement = connection.createStatement()) {
      try (ResultSet rows = statement.executeQuery("select * from " + ledger)) {
        while (rows.next()) {
          assertThat(entered.add(rows.getInt("id"))).as("entered only once").isTrue();
          byLedger[rows.getInt("payer")] -= rows.getLong("cents");
          byLedger[rows.getInt("payee")] += rows.getLong("cents");
        }
      }
      try (ResultSet rows = statement.executeQuery("select * from " + accounts)) {
        while (rows.next()) {
          balances[rows.getInt("id")] = rows.getLong("cents");
        }
      }
    }
    assertThat(Arrays.stream(balances).sum()).as("total").isEqualTo(ACCOUNTS * OPENING_BALANCE);
    assertThat(Arrays.stream(balances).min().orElseThrow()).as("lowest balance").isNotNegative();
    assertThat(balances).as("balances").isEqualTo(byLedger);
    return entered;
  }

  @Override
  public void close() throws SQLException {
    store.run("drop table " + accounts);
    store.run("drop table " + ledger);
  }
}
