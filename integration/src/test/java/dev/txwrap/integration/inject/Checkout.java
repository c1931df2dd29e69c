package dev.txwrap.integration.inject;

import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;

import dev.txwrap.annotations.Transactional;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

/**
 * A scoped class on two named managers, with an injected constructor, field and method. Under
 * REQUIRES_NEW, a method that was intercepted twice would begin two transactions.
 */
@Singleton
class Checkout {
  private final Store orders;
  private final String currency;

  @Inject
  @Named("audit")
  Store audit;

  @Inject
  Checkout(@Named("orders") Store orders, @Currency String currency) {
    this.orders = orders;
    this.currency = currency;
  }

  @Inject
  @Transactional(manager = "audit", propagation = REQUIRES_NEW)
  void greet(@Named("branch") String branch) {
    audit.add("opened " + branch);
  }

  @Transactional(manager = "orders", propagation = REQUIRES_NEW)
  void place(String item, int price) {
    orders.add(item + " " + price + " " + currency);
    record("tried " + item);
    if (price <= 0) {
      throw new IllegalArgumentException("Nothing is free");
    }
  }

  @Transactional(manager = "audit", propagation = REQUIRES_NEW)
  void record(String event) {
    audit.add(event);
  }
}
