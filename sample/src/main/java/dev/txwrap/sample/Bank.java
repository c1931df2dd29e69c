package dev.txwrap.sample;

import dev.txwrap.annotations.Transactional;
import java.util.List;

public class Bank {
  private final Accounts accounts;

  public Bank(Accounts accounts) {
    this.accounts = accounts;
  }

  @Transactional
  public void transfer(long from, long to, long cents) throws InsufficientFunds {
    if (cents <= 0) {
      throw new IllegalArgumentException("Cannot transfer " + cents + " cents");
    }
    accounts.add(to, cents);
    accounts.add(from, -cents);
    if (accounts.balance(from) < 0) {
      throw new InsufficientFunds(from); // Rolls back both updates.
    }
  }

  public void payEach(long from, List<Long> payees, long cents) throws InsufficientFunds {
    for (long to : payees) {
      transfer(from, to, cents); // A self-call: each is a transaction of its own.
    }
  }
}
