package dev.txwrap.integration.inject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What must hold under any injector. */
abstract class InjectorContract {
  Store baskets;
  Store orders;
  Store audit;

  /** Makes the injector, with currency "EUR" and branch "Oslo", and the wrappers bound. */
  abstract void wire();

  abstract Checkout checkout();

  abstract Basket basket();

  /** What the injector builds for a user who forgot to bind the wrapper. */
  abstract Basket basketWithoutBinding();

  @BeforeEach
  final void open() throws SQLException {
    baskets = new Store("");
    orders = new Store("orders");
    audit = new Store("audit");
    wire();
  }

  @AfterEach
  final void close() throws SQLException {
    baskets.table.close();
    orders.table.close();
    audit.table.close();
  }

  @Test
  final void eachMethodRunsInOneTransactionOfItsOwnManager() throws SQLException {
    checkout().place("tea", 3);
    basket().add("milk");

    assertThat(orders.begun).containsExactly("Checkout.place");
    assertThat(audit.begun).containsExactly("Checkout.greet", "Checkout.record");
    assertThat(baskets.begun).containsExactly("Basket.add");
    assertThat(orders.table.committed()).containsExactly("tea 3 EUR");
    assertThat(audit.table.committed()).containsExactly("opened Oslo", "tried tea");
    assertThat(baskets.table.committed()).containsExactly("milk");
  }

  @Test
  final void aFailureRollsBackOneManagerAndNotTheOther() throws SQLException {
    assertThatIllegalArgumentException().isThrownBy(() -> checkout().place("cake", 0));

    assertThat(orders.table.committed()).isEmpty();
    assertThat(audit.table.committed()).contains("tried cake");
  }

  @Test
  final void aWrapperHasTheScopeOfItsClass() {
    assertThat(checkout()).isSameAs(checkout());
    assertThat(basket()).isNotSameAs(basket());
  }

  @Test
  final void aForgottenBindingFailsAtTheFirstStatement() throws SQLException {
    Basket unwrapped = basketWithoutBinding();

    assertThatThrownBy(() -> unwrapped.add("milk")).hasMessageContaining("_Tx");
    assertThat(baskets.table.committed()).isEmpty();
  }
}
