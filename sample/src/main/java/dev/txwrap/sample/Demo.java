package dev.txwrap.sample;

import static dev.txwrap.sample.Database.ADA;
import static dev.txwrap.sample.Database.BEN;
import static dev.txwrap.sample.Database.CY;

import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.PrintStream;
import java.sql.SQLException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Runs the bank, and after each step prints what the database holds. */
public final class Demo {
  private final PrintStream out;

  Demo(PrintStream out) {
    this.out = out;
  }

  public static void main(String[] args) throws InsufficientFunds, SQLException {
    Logger.getLogger("").setLevel(Level.WARNING); // Hibernate reports its start at INFO.
    new Demo(System.out).run();
  }

  void run() throws InsufficientFunds, SQLException {
    try (Database database = new Database()) {
      tour(database);
    }
    out.println();
    out.println("The same Bank pays Ben and Cy 60.00 each, and only the first can commit:");
    try (Database database = new Database()) {
      payTwo("on JDBC", Banks.onJdbc(database.pool()), database);
    }
    try (Database database = new Database();
        EntityManagerFactory factory = Banks.entityManagerFactory(database.pool())) {
      payTwo("on Hibernate", Banks.onJpa(factory), database);
    }
    try (Database database = new Database()) {
      payTwo("on MyBatis", Banks.onMyBatis(database.pool()), database);
    }
  }

  private void tour(Database database) throws InsufficientFunds, SQLException {
    var manager = JdbcTransactionManager.of(database.pool());
    Bank bank = new Bank_Tx(manager, new JdbcAccounts(new Sql(manager)));
    Journal journal = new Journal_Tx(manager, new Sql(manager));
    Payments payments = new Payments_Tx(manager, new AuditedPayments(bank, journal));
    show("At the start", database.balances());

    bank.transfer(ADA, BEN, 30_00);
    show("A transfer commits", database.balances());

    try {
      bank.transfer(ADA, BEN, 500_00);
    } catch (InsufficientFunds refused) {
      show("A checked exception rolls back", database.balances());
    }

    try {
      bank.payEach(BEN, List.of(CY, ADA), 20_00);
    } catch (InsufficientFunds refused) {
      show("Self-calls: one commits, one rolls back", database.balances());
    }

    payments.pay(ADA, CY, 10_00, "Lunch");
    show("An interface's delegate commits", database.balances(), database.journal());

    try {
      payments.pay(ADA, CY, 500_00, "Piano");
    } catch (InsufficientFunds refused) {
      show("A REQUIRES_NEW audit outlives a rollback", database.balances(), database.journal());
    }

    if (!payments.pay(ADA, CY, 10_00, "A memo that is too long for its column")) {
      show("A NESTED log fails, the transfer commits", database.balances(), database.journal());
    }
  }

  private void payTwo(String technology, Bank bank, Database database) throws SQLException {
    try {
      bank.payEach(ADA, List.of(BEN, CY), 60_00);
    } catch (InsufficientFunds refused) {
      show("  " + technology, database.balances());
    }
  }

  private void show(String step, String... facts) {
    out.printf("%-42s%s%n", step, String.join("   ", facts));
  }
}
