package dev.txwrap.integration.inject;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import jakarta.inject.Inject;
import jakarta.inject.Named;

/** A class with no scope, on the unnamed manager. */
class Basket {
  private final Store baskets;

  @Inject
  Basket(@Named("baskets") Store baskets) {
    this.baskets = baskets;
  }

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  void add(String item) {
    baskets.add(item);
  }
}
