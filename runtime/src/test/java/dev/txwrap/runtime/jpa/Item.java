package dev.txwrap.runtime.jpa;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Transient;

/** A row of the store's table. Final, since Hibernate's proxy classes are slow to generate. */
@Entity
final class Item {
  @Id String name;
  int amount;

  /** Runs as a lifecycle callback, if set. */
  @Transient Runnable beforePersist;

  /** Runs in the middle of the flush, if set. */
  @Transient Runnable afterInsert;

  Item() {}

  Item(String name) {
    this.name = name;
  }

  @PrePersist
  void persisting() {
    if (beforePersist != null) {
      beforePersist.run();
    }
  }

  @PostPersist
  void inserted() {
    if (afterInsert != null) {
      afterInsert.run();
    }
  }
}
