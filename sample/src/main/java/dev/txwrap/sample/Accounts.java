package dev.txwrap.sample;

/** Where the balances are kept. An unknown account is an {@link UnknownAccount}. */
public interface Accounts {
  void add(long account, long cents);

  long balance(long account);
}
