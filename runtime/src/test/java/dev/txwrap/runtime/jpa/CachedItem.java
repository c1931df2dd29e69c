package dev.txwrap.runtime.jpa;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.hibernate.annotations.Cache;
import org.hibernate.annotations.CacheConcurrencyStrategy;

/** The same row, in the second-level cache. */
@Entity
@Cache(usage = CacheConcurrencyStrategy.READ_WRITE)
final class CachedItem {
  @Id String name;
  int amount;

  CachedItem() {}

  CachedItem(String name) {
    this.name = name;
  }
}
