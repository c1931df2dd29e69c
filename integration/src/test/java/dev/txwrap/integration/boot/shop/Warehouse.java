package dev.txwrap.integration.boot.shop;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import java.util.function.Consumer;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Repository;

/** Wrapped by three of Spring's interceptors besides. */
@Repository
@Transactional(propagation = Propagation.REQUIRES_NEW)
public class Warehouse {
  private final Items items;

  public Warehouse(Items items) {
    this.items = items;
  }

  @Cacheable("counts")
  public long count() {
    return items.count();
  }

  @Async
  public void deliver(String name, Consumer<Thread> report) {
    items.save(new Item(name));
    report.accept(Thread.currentThread());
  }

  public void fail() {
    items.save(new Item("dropped"));
    throw new jakarta.persistence.NoResultException();
  }
}
