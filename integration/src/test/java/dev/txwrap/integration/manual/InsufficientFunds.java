package dev.txwrap.integration.manual;

public final class InsufficientFunds extends Exception {
  private static final long serialVersionUID = 1;
}
