package dev.txwrap.integration.inject;

import dagger.Binds;
import dagger.BindsInstance;
import dagger.Component;
import dagger.Module;
import dagger.Provides;
import dev.txwrap.runtime.TransactionManager;
import jakarta.inject.Named;
import jakarta.inject.Singleton;

/** Dagger reads the wrappers in the compilation that writes them. */
final class DaggerTest extends InjectorContract {
  @Module
  interface Wrappers {
    @Binds
    Checkout checkout(Checkout_Tx wrapper);

    @Binds
    Basket basket(Basket_Tx wrapper);
  }

  @Module
  interface Settings {
    @Provides
    static TransactionManager manager(@Named("baskets") Store store) {
      return store.manager;
    }

    @Provides
    @Named("orders")
    static TransactionManager ordersManager(@Named("orders") Store store) {
      return store.manager;
    }

    @Provides
    @Named("audit")
    static TransactionManager auditManager(@Named("audit") Store store) {
      return store.manager;
    }

    @Provides
    @Currency
    static String currency() {
      return "EUR";
    }

    @Provides
    @Named("branch")
    static String branch() {
      return "Oslo";
    }
  }

  @Singleton
  @Component(modules = {Wrappers.class, Settings.class})
  interface Shop {
    Checkout checkout();

    Basket basket();

    @Component.Factory
    interface Factory {
      Shop create(
          @BindsInstance @Named("baskets") Store baskets,
          @BindsInstance @Named("orders") Store orders,
          @BindsInstance @Named("audit") Store audit);
    }
  }

  @Component
  interface Forgetful {
    Basket basket();

    @Component.Factory
    interface Factory {
      Forgetful create(@BindsInstance @Named("baskets") Store baskets);
    }
  }

  private Shop shop;

  @Override
  void wire() {
    shop = DaggerDaggerTest_Shop.factory().create(baskets, orders, audit);
  }

  @Override
  Checkout checkout() {
    return shop.checkout();
  }

  @Override
  Basket basket() {
    return shop.basket();
  }

  @Override
  Basket basketWithoutBinding() {
    return DaggerDaggerTest_Forgetful.factory().create(baskets).basket();
  }
}
