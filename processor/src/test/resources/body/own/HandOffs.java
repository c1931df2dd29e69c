package own;

import dev.txwrap.annotations.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import library.LedgerDao;
import org.springframework.core.task.TaskExecutor;
import shop.AuditLog;
import shop.OrderRepository;
import shop.Orders;

/** Database work that leaves the transaction's thread. */
public class HandOffs {
  private ExecutorService pool;
  private ScheduledExecutorService scheduler;
  private TaskExecutor springPool;
  private Orders orders;
  private LedgerDao ledger;
  private AuditLog audit;
  private OrderRepository repository;
  private final Runnable cleanUp = () -> orders.purge();

  private class Shipment implements Runnable {
    @Override
    public void run() {
      orders.ship(1);
    }
  }

  @Transactional
  public void toThreads() {
    new Thread(() -> orders.ship(1)).start(); // found: OtherThread
    new Thread(new Shipment(), "shipping").start(); // found: OtherThread
    new Thread() { // found: OtherThread
      @Override
      public void run() {
        orders.ship(1);
      }
    }.start();
  }

  @Transactional
  public void toExecutors(Timer timer) {
    pool.execute(orders::purge); // found: OtherThread
    pool.submit(() -> ledger.balance(1)); // found: OtherThread
    pool.submit(() -> audit.joined("paid")); // found: OtherThread
    pool.submit(this::shipAll); // found: OtherThread
    pool.execute(cleanUp); // found: OtherThread
    pool.execute(new Shipment()); // found: OtherThread
    pool.execute(withLogContext(() -> orders.ship(1))); // found: OtherThread
    scheduler.schedule(() -> orders.ship(1), 1, TimeUnit.SECONDS); // found: OtherThread
    springPool.execute(() -> repository.deleteAll()); // found: OtherThread
    timer.schedule( // found: OtherThread
        new TimerTask() {
          @Override
          public void run() {
            orders.purge();
          }
        },
        1000);
  }

  @Transactional
  public void inBatches(List<Long> ids) throws InterruptedException {
    List<Callable<Integer>> added = new ArrayList<>();
    for (long id : ids) {
      added.add(() -> ledger.insertEntry(id));
    }
    pool.invokeAll(added); // found: OtherThread
    List<Runnable> mapped = ids.stream().map(id -> (Runnable) () -> orders.ship(id)).toList();
    for (Runnable task : mapped) {
      pool.execute(task); // found: OtherThread
    }
  }

  @Transactional
  public void toFutures(CompletableFuture<Long> id) {
    CompletableFuture.runAsync(() -> orders.ship(1)); // found: OtherThread
    CompletableFuture.supplyAsync(repository::count, pool).join(); // found: OtherThread
    id.thenAcceptAsync(orders::ship); // found: OtherThread
  }

  @Transactional
  public void toParallelStreams(List<Long> ids) {
    ids.parallelStream().forEach(orders::ship); // found: OtherThread
    ids.stream()
        .map(ledger::balance) // found: OtherThread
        .parallel()
        .toList();
    ids.parallelStream().collect(Collectors.toMap(id -> id, ledger::balance)); // found: OtherThread
    Stream<Long> parallel = ids.parallelStream().filter(id -> id > 0);
    parallel.forEach(id -> ledger.debit(id, 1)); // found: OtherThread
    StreamSupport.stream(ids.spliterator(), true).forEach(orders::ship); // found: OtherThread
    shipInBackground();
  }

  private void shipInBackground() {
    pool.execute(this::shipAll); // found: OtherThread
  }

  private void shipAll() {
    orders.ship(1);
  }

  private static Runnable withLogContext(Runnable task) {
    return task;
  }
}
