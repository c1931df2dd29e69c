package dev.txwrap.integration.manual;

import dev.txwrap.annotations.Transactional;

/** The README's example. */
public class Bank {
  private final Accounts accounts;

  public Bank(Accounts accounts) {
    this.accounts = accounts;
  }

  @Transactional
  public void transfer(long from, long to, long cents) throws InsufficientFunds {
    accounts.deposit(to, cents);
    accounts.withdraw(from, cents); // If this throws, the deposit is rolled back.
  }
}
