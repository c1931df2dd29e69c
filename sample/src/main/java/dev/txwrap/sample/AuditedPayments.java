package dev.txwrap.sample;

import dev.txwrap.runtime.exception.DataIntegrityViolationException;

final class AuditedPayments implements Payments {
  private final Bank bank;
  private final Journal journal;

  AuditedPayments(Bank bank, Journal journal) {
    this.bank = bank;
    this.journal = journal;
  }

  @Override
  public boolean pay(long from, long to, long cents, String memo) throws InsufficientFunds {
    journal.audit(cents + " cents from " + from + " to " + to);
    bank.transfer(from, to, cents);
    try {
      journal.log(memo);
      return true;
    } catch (DataIntegrityViolationException tooLong) {
      // Safe only because log() is NESTED. Around a plain write, the compiler would warn.
      return false;
    }
  }
}
