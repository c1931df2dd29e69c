package dev.txwrap.integration.boot.shop;

import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.io.IOException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.event.TransactionalEventListener;

/** Bears txwrap's annotation. Most methods run what a test hands them. */
@Service
public class Shop {
  public record Sold(String name) {}

  private final Items items;
  private final JdbcTemplate jdbc;

  @PersistenceContext EntityManager entities;

  public Shop(Items items, JdbcTemplate jdbc) {
    this.items = items;
    this.jdbc = jdbc;
  }

  @Transactional
  public void stock(boolean fail) throws IOException {
    items.save(new Item("by data"));
    jdbc.update("insert into boot_item (name, stock) values ('by jdbc', 0)");
    audit();
    if (fail) {
      throw new IOException("checked");
    }
  }

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  void audit() {
    items.save(new Item("audit"));
  }

  @Transactional
  public void persist(String name) {
    entities.persist(new Item(name));
  }

  @Transactional
  public void run(Runnable work) {
    work.run();
  }

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  public void runAlone(Runnable work) {
    work.run();
  }

  @Transactional(propagation = Propagation.NESTED)
  public void runNested(Runnable work) {
    work.run();
  }

  @Transactional(readOnly = true)
  public void read(Runnable work) {
    work.run();
  }

  @Transactional(timeout = 60)
  public void runForAMinute(Runnable work) {
    work.run();
  }

  @Transactional(onSqlError = OnSqlError.CONTINUE)
  public void runOn(Runnable work) {
    work.run();
  }

  @Transactional(translateExceptions = true)
  public void runTranslated(Runnable work) {
    work.run();
  }

  @TransactionalEventListener
  @Transactional
  public void reorder(Sold sold) {
    items.save(new Item("reordered " + sold.name()));
  }
}
