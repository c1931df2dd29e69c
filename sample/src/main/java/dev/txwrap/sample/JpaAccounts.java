package dev.txwrap.sample;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;

/** JPA. The one shared {@code EntityManager} follows the current transaction. */
final class JpaAccounts implements Accounts {
  @Entity(name = "account")
  static class Account {
    @Id long id;
    long cents;
  }

  private final EntityManager entities;

  JpaAccounts(EntityManager entities) {
    this.entities = entities;
  }

  @Override
  public void add(long account, long cents) {
    find(account, LockModeType.PESSIMISTIC_WRITE).cents += cents;
  }

  @Override
  public long balance(long account) {
    return find(account, LockModeType.NONE).cents;
  }

  private Account find(long account, LockModeType lock) {
    Account found = entities.find(Account.class, account, lock);
    if (found == null) {
      throw new UnknownAccount(account);
    }
    return found;
  }
}
