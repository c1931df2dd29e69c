package dev.txwrap.integration.boot.shop;

import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

@Configuration(proxyBeanMethods = false)
@EnableAsync
@EnableCaching
public class Extras {
  /** Counts the physical transactions of Spring's manager. */
  public static final class Begun implements TransactionExecutionListener {
    public final AtomicInteger count = new AtomicInteger();

    @Override
    public void beforeBegin(TransactionExecution transaction) {
      count.incrementAndGet();
    }
  }

  @Bean
  Begun begun() {
    return new Begun();
  }

  @Bean
  CacheManager caches() {
    return new ConcurrentMapCacheManager();
  }

  @Bean
  @SuppressWarnings("txwrap:UnwrappedInstance") // Spring's own proxy is the point.
  Legacy legacy() {
    return new Legacy();
  }
}
