package dev.txwrap.runtime.jpa;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Version;

/** The same row, with its amount as a version. Not final, so that it can be loaded lazily. */
@Entity
class VersionedItem {
  @Id String name;
  @Version int amount;

  int amount() {
    return amount;
  }
}
