package dev.txwrap.integration.boot;

import dev.txwrap.annotations.DelegateWrapper;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.runtime.TransactionManager;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.stereotype.Component;

/** The shapes in which applications declare beans. */
final class Beans {
  private Beans() {}

  @Retention(RetentionPolicy.RUNTIME)
  @Qualifier
  @interface Fast {}

  static class Worker {
    @Transactional
    public void run(Runnable work) {
      work.run();
    }
  }

  @Component("chosenName")
  @Scope("prototype")
  @Fast
  @Transactional
  static class Injected {
    final List<Object> fromConstructor;
    String fromSetter;

    @Autowired
    @Qualifier("west")
    String fromField;

    Injected() {
      fromConstructor = List.of();
    }

    @Autowired
    Injected(@Qualifier("east") String side, @Value("${missing:7}") int number, List<String> all) {
      fromConstructor = List.of(side, number, all);
    }

    @Autowired
    public void setSide(@Qualifier("east") String side) {
      fromSetter = side;
    }
  }

  static class Rival extends Injected {}

  record Client(@Fast Injected injected) {}

  @Scope(value = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
  static class Scoped extends Worker {}

  /** One constructor's parameters are the other's with a manager in front, as a wrapper's are. */
  static class TakesManager extends Worker {
    TransactionManager given;

    TakesManager() {}

    @Autowired
    TakesManager(TransactionManager given) {
      this.given = given;
    }
  }

  static class TwoManagers {
    @Transactional
    public void inMain(Runnable work) {
      work.run();
    }

    @Transactional(manager = "audit-db")
    public void inAudit(Runnable work) {
      work.run();
    }
  }

  @Qualifier("audit-db")
  static class SpringsQualified {
    @org.springframework.transaction.annotation.Transactional
    public void run(Runnable work) {
      work.run();
    }
  }

  interface Job {
    @Transactional
    void run(Runnable work);
  }

  static class OpenJob implements Job {
    @Override
    public void run(Runnable work) {
      work.run();
    }
  }

  static final class FinalJob implements Job {
    @Override
    public void run(Runnable work) {
      work.run();
    }
  }

  interface Task {
    void run(Runnable work);
  }

  @DelegateWrapper
  static final class Delegated implements Task {
    @Override
    @Transactional
    public void run(Runnable work) {
      work.run();
    }
  }

  @Configuration(proxyBeanMethods = false)
  static class DelegateBean {
    @Bean
    Task task(TransactionManager manager) {
      return new Beans_Delegated_Tx(manager, new Delegated());
    }
  }

  @Lazy
  @SuppressWarnings("txwrap:UnwrappedInstance") // What start-up must find.
  static final class NoWrapper extends Worker {}

  @Configuration(proxyBeanMethods = false)
  static class PlainObject {
    @Bean
    @SuppressWarnings("txwrap:UnwrappedInstance") // What start-up must find.
    Object worker() {
      return new Worker();
    }
  }

  @Configuration
  static class TransactionalConfiguration extends Worker {
    @Bean
    Integer number() {
      return 1;
    }
  }
}
