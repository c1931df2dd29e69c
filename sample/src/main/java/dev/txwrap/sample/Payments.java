package dev.txwrap.sample;

import dev.txwrap.annotations.Transactional;

/** An interface gets a delegate, {@code Payments_Tx}, which wraps any implementation. */
interface Payments {
  /** Makes a transfer, and returns whether its memo could be logged. */
  @Transactional
  boolean pay(long from, long to, long cents, String memo) throws InsufficientFunds;
}
