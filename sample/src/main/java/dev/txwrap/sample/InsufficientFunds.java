package dev.txwrap.sample;

/** A checked exception. Like any other, it rolls the transaction back. */
public final class InsufficientFunds extends Exception {
  private static final long serialVersionUID = 1;

  InsufficientFunds(long account) {
    super("Account " + account + " has too little money");
  }
}
