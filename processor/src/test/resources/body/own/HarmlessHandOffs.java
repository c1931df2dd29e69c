package own;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionManager;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import library.LedgerDao;
import library.Notifier;
import org.springframework.core.task.SyncTaskExecutor;
import shop.AuditLog;
import shop.Mailer;
import shop.Orders;

/** Threads in and around transactions, with no database work lost to them. */
public class HarmlessHandOffs {
  private TransactionManager manager;
  private ExecutorService pool;
  private ScheduledExecutorService scheduler;
  private SyncTaskExecutor sameThread;
  private Orders orders;
  private LedgerDao ledger;
  private AuditLog audit;
  private Mailer mailer;
  private Notifier notifier;

  private class Reminder implements Runnable {
    @Override
    public void run() {
      mailer.send("reminder");
    }

    void store() {
      orders.ship(1);
    }
  }

  @Transactional
  public void withoutDatabaseWork(List<Long> ids) {
    new Thread(() -> mailer.send("paid")).start(); // quiet: OtherThread
    pool.execute(new Reminder()); // quiet: OtherThread
    pool.execute(() -> orders.saveLabel("gift")); // quiet: OtherThread
    CompletableFuture.runAsync(() -> notifier.save("draft")); // quiet: OtherThread
    ids.parallelStream().map(id -> id * 2).toList(); // quiet: OtherThread
    IntStream.range(0, 9).parallel().forEach(System.out::println); // quiet: OtherThread
  }

  @Transactional
  public void readsFirst(List<Long> ids) {
    long balance = ledger.balance(1);
    pool.execute(() -> mailer.send("balance " + balance)); // quiet: OtherThread
    pool.execute(notice(ledger.balance(1))); // quiet: OtherThread
    scheduler.schedule(new Reminder(), ledger.balance(1), TimeUnit.DAYS); // quiet: OtherThread
    List<Long> balances = ids.stream().map(ledger::balance).toList();
    balances.parallelStream().forEach(each -> mailer.send("" + each)); // quiet: OtherThread
    ids.stream().map(ledger::balance).toList().parallelStream().count(); // quiet: OtherThread
    ids.parallelStream().limit(ledger.balance(1)).toList(); // quiet: OtherThread
  }

  @Transactional
  public void onThisThread(List<Long> ids) {
    ids.stream().forEach(orders::ship); // quiet: OtherThread
    ids.parallelStream().sequential().forEach(orders::ship); // quiet: OtherThread
    ids.parallelStream().sorted().toList().forEach(orders::ship); // quiet: OtherThread
    ids.parallelStream().toList().stream().forEach(orders::ship); // quiet: OtherThread
    ids.parallelStream().findAny().ifPresent(orders::ship); // quiet: OtherThread
    StreamSupport.stream(ids.spliterator(), false).forEach(orders::ship); // quiet: OtherThread
    CompletableFuture.completedFuture(1L).thenAccept(orders::ship); // quiet: OtherThread
    CompletableFuture.runAsync(() -> {}).thenRun(() -> mailer.send("a")); // quiet: OtherThread
    CompletableFuture.supplyAsync(() -> ids).join().forEach(orders::ship); // quiet: OtherThread
    sameThread.execute(orders::purge); // quiet: OtherThread
    Runnable purge = orders::purge;
    purge.run(); // quiet: OtherThread
  }

  @Transactional
  public void onPurpose(TransactionDefinition definition) {
    pool.execute(() -> audit.separately("paid")); // quiet: OtherThread
    pool.submit(() -> manager.execute(definition, s -> ledger.insertEntry(1))); // quiet: OtherThread
    manager.current().afterCommit(() -> pool.execute(() -> audit.joined("a"))); // quiet: OtherThread
    Runtime.getRuntime().addShutdownHook(new Thread(orders::purge)); // quiet: OtherThread
    @SuppressWarnings("txwrap:OtherThread")
    Future<?> silenced = pool.submit(orders::purge); // quiet: OtherThread
  }

  @Transactional(propagation = Propagation.NOT_SUPPORTED)
  public void outsideTransactions() {
    pool.execute(() -> audit.joined("paid")); // quiet: OtherThread
  }

  public void notAnnotated(List<Long> ids) {
    ids.parallelStream().forEach(id -> audit.joined("paid")); // quiet: OtherThread
  }

  private Runnable notice(long balance) {
    return () -> mailer.send("balance " + balance);
  }

  @Transactional
  public void watchdog(java.sql.Statement statement) {
    pool.submit( // quiet: OtherThread
        () -> {
          statement.cancel();
          return null;
        });
  }
}
