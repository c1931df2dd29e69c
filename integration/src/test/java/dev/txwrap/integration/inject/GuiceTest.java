package dev.txwrap.integration.inject;

import static com.google.inject.name.Names.named;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import dev.txwrap.runtime.TransactionManager;

final class GuiceTest extends InjectorContract {
  private Injector injector;

  @Override
  void wire() {
    injector = Guice.createInjector(this::bindSettings, this::bindWrappers);
  }

  private void bindWrappers(Binder binder) {
    binder.bind(TransactionManager.class).toInstance(baskets.manager);
    binder.bind(TransactionManager.class).annotatedWith(named("orders")).toInstance(orders.manager);
    binder.bind(TransactionManager.class).annotatedWith(named("audit")).toInstance(audit.manager);
    binder.bind(Checkout.class).to(Checkout_Tx.class);
    binder.bind(Basket.class).to(Basket_Tx.class);
  }

  private void bindSettings(Binder binder) {
    binder.bind(Store.class).annotatedWith(named("baskets")).toInstance(baskets);
    binder.bind(Store.class).annotatedWith(named("orders")).toInstance(orders);
    binder.bind(Store.class).annotatedWith(named("audit")).toInstance(audit);
    binder.bindConstant().annotatedWith(Currency.class).to("EUR");
    binder.bindConstant().annotatedWith(named("branch")).to("Oslo");
  }

  @Override
  Checkout checkout() {
    return injector.getInstance(Checkout.class);
  }

  @Override
  Basket basket() {
    return injector.getInstance(Basket.class);
  }

  @Override
  Basket basketWithoutBinding() {
    return Guice.createInjector(this::bindSettings).getInstance(Basket.class);
  }
}
