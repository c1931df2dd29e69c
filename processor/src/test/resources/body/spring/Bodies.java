package spring;

import java.util.List;
import java.util.concurrent.ExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.scheduling.annotation.Async;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import shop.Order;
import shop.OrderRepository;
import shop.Result;

public class Bodies {
  private static final Logger log = LoggerFactory.getLogger(Bodies.class);

  private OrderRepository repository;
  private ExecutorService pool;
  private Archive archive;

  public static class Archive {
    private JdbcTemplate jdbc;

    @Async
    public void store() {
      jdbc.update("INSERT INTO archive VALUES (1)");
    }
  }

  @Transactional
  public Result save(Order order) {
    try {
      repository.save(order);
    } catch (Exception e) { // found: SwallowedException
      return Result.fail(e.getMessage());
    }
    try {
      repository.save(order);
    } catch (Exception e) { // quiet: SwallowedException
      TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
    }
    try {
      archive.store();
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("queue full", e);
    }
    return Result.ok();
  }

  @Transactional
  public void saveInBackground(Order order) {
    pool.execute(() -> repository.save(order)); // found: OtherThread
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void afterCommit() {
            pool.execute(() -> repository.save(order)); // quiet: OtherThread
          }
        });
  }

  @Transactional(readOnly = true)
  public void readInParallel(List<Long> ids) {
    ids.parallelStream().map(repository::findById).toList(); // generate: OtherThread
  }
}
