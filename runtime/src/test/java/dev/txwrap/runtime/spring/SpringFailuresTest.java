package dev.txwrap.runtime.spring;

import static dev.txwrap.runtime.testing.TestDatabase.H2;
import static dev.txwrap.runtime.testing.TestDatabase.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.DataIntegrityViolationException;
import dev.txwrap.runtime.exception.TransactionSystemException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;

/** With Spring's manager alone, several of these store the failed work, or report nothing. */
final class SpringFailuresTest extends SpringCase {
  private record Fault(String call, SQLException failure) {}

  private final Queue<Fault> faults = new ArrayDeque<>();

  private void openWithFaults() throws SQLException {
    open(H2, Pooling.HIKARI);
    use(
        new DelegatingDataSource(store.pool()) {
          @Override
          public Connection getConnection() throws SQLException {
            ProxyFactory faulty = new ProxyFactory(super.getConnection());
            faulty.addAdvice(
                (MethodInterceptor)
                    call -> {
                      if (!faults.isEmpty()
                          && faults.element().call().equals(call.getMethod().getName())) {
                        throw faults.remove().failure();
                      }
                      return call.proceed();
                    });
            return (Connection) faulty.getProxy();
          }
        });
  }

  private SQLException failNext(String call, String state) {
    SQLException failure = new SQLException("injected", state);
    faults.add(new Fault(call, failure));
    return failure;
  }

  @Test
  void aFailedCommitIsFollowedByARollback() throws SQLException {
    openWithFaults();
    SQLException failure = failNext("commit", "HY000");
    assertThatThrownBy(() -> ours(status -> insert("a")))
        .isInstanceOf(TransactionSystemException.class)
        .cause()
        .isSameAs(failure);
    ours(status -> insert("next"));
    assertStored("next");
  }

  @Test
  void aConnectionLostInTheCommitIsUnknown() throws SQLException {
    openWithFaults();
    SQLException failure = failNext("commit", "08006");
    assertThatThrownBy(() -> ours(status -> insert("a")))
        .isInstanceOf(CommitOutcomeUnknownException.class)
        .rootCause()
        .isSameAs(failure);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aFailedRollbackNeitherStoresTheWorkNorHidesTheFailure(int times) throws SQLException {
    openWithFaults();
    for (int i = 0; i < times; i++) {
      failNext("rollback", "HY000");
    }
    IllegalStateException own = new IllegalStateException();
    assertThatThrownBy(
            () ->
                ours(
                    status -> {
                      insert("a");
                      throw own;
                    }))
        .isSameAs(own);
    assertThat(own.getSuppressed()).singleElement().isInstanceOf(TransactionSystemException.class);
    ours(status -> insert("next"));
    assertStored("next");
  }

  @Test
  void aCommitThatSqliteRefusesLeavesTheConnectionUsable() throws SQLException {
    open(TestDatabase.SQLITE, Pooling.HIKARI);
    store.run(
        "create table child (parent text references "
            + store.table()
            + " deferrable initially deferred)");
    assertThatThrownBy(() -> ours(status -> jdbc.update("insert into child values ('none')")))
        .isInstanceOf(DataIntegrityViolationException.class);
    insert("next");
    assertStored("next");
  }

  @Test
  void aTransactionThatSpringsCodeAbortedDoesNotAppearToCommitOurWork() throws SQLException {
    assumeTrue(POSTGRESQL.isAvailable());
    open(POSTGRESQL, Pooling.NO_POOL);
    assertThatThrownBy(
            () ->
                theirs(
                    outer -> {
                      ours(status -> insert("a"));
                      insertAgainAndCatch("a");
                    }))
        .isInstanceOf(UnexpectedRollbackException.class);
    assertStored();
  }

  @Test
  void aMissingConnectionNamesTheSuspendedTransactionsThatHoldOne() throws SQLException {
    openWithFaults();
    assertThatThrownBy(
            () ->
                ours(
                    outer -> {
                      failNext("getAutoCommit", "08001");
                      ours(Propagation.REQUIRES_NEW, status -> insert("a"));
                    }))
        .isInstanceOf(CannotCreateTransactionException.class)
        .hasMessageContaining("hold a connection each: Shop.order");
  }

  @Test
  void aManagerWithoutCallbacksIsRefused() throws SQLException {
    open(H2, Pooling.NO_POOL);
    spring.setTransactionSynchronization(AbstractPlatformTransactionManager.SYNCHRONIZATION_NEVER);
    assertThatThrownBy(() -> ours(status -> insert("a")))
        .isInstanceOf(CannotCreateTransactionException.class)
        .hasMessageContaining("SYNCHRONIZATION_NEVER");
  }

  @Test
  void aScopeWhoseWriteCouldNotBeKeptInAutoCommitIsRefused() throws SQLException {
    open(H2, Pooling.HIKARI_WITHOUT_AUTO_COMMIT);
    spring.setTransactionSynchronization(
        AbstractPlatformTransactionManager.SYNCHRONIZATION_ON_ACTUAL_TRANSACTION);
    TransactionDefinition supports =
        TransactionDefinition.builder().propagation(Propagation.SUPPORTS).build();
    assertThatThrownBy(() -> manager.getTransaction(supports))
        .isInstanceOf(CannotCreateTransactionException.class)
        .hasMessageContaining("SYNCHRONIZATION_ALWAYS");
  }

  @Test
  void aManagerOfAnotherKindRunsTransactionsAndRefusesWhatItCannotHonour() throws SQLException {
    open(H2, Pooling.NO_POOL);
    ProxyFactory opaque =
        new ProxyFactory(PlatformTransactionManager.class, (MethodInterceptor) c -> c.proceed());
    opaque.setTarget(spring);
    manager = SpringTransactionManager.of((PlatformTransactionManager) opaque.getProxy());
    ours(
        outer -> {
          insert("dropped");
          theirs(Propagation.REQUIRES_NEW, status -> ours(inner -> insert("a")));
          assertThatThrownBy(() -> ours(Propagation.NESTED, status -> insert("b")))
              .isInstanceOf(CannotCreateTransactionException.class);
          outer.setRollbackOnly();
        });
    TransactionDefinition reader = TransactionDefinition.builder().readOnly(true).build();
    assertThatThrownBy(() -> manager.getTransaction(reader))
        .isInstanceOf(CannotCreateTransactionException.class)
        .hasMessageContaining("cannot enforce");
    assertStored("a");
  }
}
