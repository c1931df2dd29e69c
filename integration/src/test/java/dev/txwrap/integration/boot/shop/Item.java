package dev.txwrap.integration.boot.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "boot_item")
public class Item {
  @Id String name;
  int stock;

  protected Item() {}

  public Item(String name) {
    this.name = name;
  }

  public void restock() {
    stock++;
  }
}
