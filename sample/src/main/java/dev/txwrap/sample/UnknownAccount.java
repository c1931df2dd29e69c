package dev.txwrap.sample;

final class UnknownAccount extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnknownAccount(long account) {
    super("There is no account " + account);
  }
}
