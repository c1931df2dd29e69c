package dev.txwrap.integration.inject;

import dev.txwrap.runtime.TransactionManager;
import jakarta.inject.Named;
import org.junit.jupiter.api.AutoClose;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Scope;
import org.springframework.transaction.annotation.EnableTransactionManagement;

final class SpringBeanTest extends InjectorContract {
  /** Spring's own transaction proxies are on, and must leave the wrappers alone. */
  @EnableTransactionManagement
  static class Wrappers {
    @Bean
    Checkout checkout(
        @Named("audit") TransactionManager auditManager,
        @Named("orders") TransactionManager ordersManager,
        @Named("orders") Store orders,
        @Currency String currency) {
      return new Checkout_Tx(auditManager, ordersManager, orders, currency);
    }

    @Bean
    @Scope("prototype")
    Basket basket(TransactionManager manager, @Named("baskets") Store baskets) {
      return new Basket_Tx(manager, baskets);
    }
  }

  static class Settings {
    @Bean
    @Primary
    TransactionManager manager(@Named("baskets") Store store) {
      return store.manager;
    }

    @Bean
    @Named("orders")
    TransactionManager ordersManager(@Named("orders") Store store) {
      return store.manager;
    }

    @Bean
    @Named("audit")
    TransactionManager auditManager(@Named("audit") Store store) {
      return store.manager;
    }

    @Bean
    @Currency
    String currency() {
      return "EUR";
    }

    @Bean
    String branch() {
      return "Oslo";
    }
  }

  @AutoClose
  private final AnnotationConfigApplicationContext context =
      new AnnotationConfigApplicationContext();

  @Override
  void wire() {
    context.registerBean("baskets", Store.class, () -> baskets);
    context.registerBean("orders", Store.class, () -> orders);
    context.registerBean("audit", Store.class, () -> audit);
    context.register(Settings.class, Wrappers.class);
    context.refresh();
  }

  @Override
  Checkout checkout() {
    return context.getBean(Checkout.class);
  }

  @Override
  Basket basket() {
    return context.getBean(Basket.class);
  }

  @Override
  Basket basketWithoutBinding() {
    return context.getBeanFactory().createBean(Basket.class);
  }
}
