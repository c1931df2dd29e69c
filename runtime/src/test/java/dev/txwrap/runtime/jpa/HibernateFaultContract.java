package dev.txwrap.runtime.jpa;

import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static dev.txwrap.runtime.testing.TestDatabase.H2;
import static dev.txwrap.runtime.testing.TestDatabase.SQLITE;

import dev.txwrap.runtime.contract.ContractTest;
import dev.txwrap.runtime.exception.BadSqlGrammarException;
import dev.txwrap.runtime.exception.ConcurrencyFailureException;
import dev.txwrap.runtime.exception.DuplicateKeyException;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Map;

/** Failures that only Hibernate has. */
abstract class HibernateFaultContract extends JpaCase {
  @ContractTest
  void aFlushThatFailsBeforeTheCommitIsTranslatedUnasked() throws Exception {
    store.run(store.insertSql("b"));
    assertThatRun(
            outer(),
            status -> {
              write("a");
              write("b");
            })
        .isExactlyInstanceOf(DuplicateKeyException.class);
    assertStored("b");
  }

  @ContractTest(on = H2)
  void aDuplicateThatHibernateFindsByItselfIsADuplicateKeyException() {
    assertThatRun(
            outer().translateExceptions(true),
            status -> {
              write("a");
              write("a");
            })
        .isExactlyInstanceOf(DuplicateKeyException.class);
  }

  @ContractTest(on = H2)
  void aBadQueryThatHibernateFindsByItselfIsABadSqlGrammarException() {
    for (String query : List.of("select from where", "from Missing", "select i.nope from Item i")) {
      assertThatRun(outer().translateExceptions(true), s -> entityManager().createQuery(query))
          .isExactlyInstanceOf(BadSqlGrammarException.class);
    }
  }

  @ContractTest(on = H2)
  void anEntityWhoseRowHasGoneIsAConcurrencyFailureException() throws Exception {
    store.run(store.insertSql("a"));
    assertThatRun(
            outer(),
            status -> {
              entityManager().find(Item.class, "a").amount = 1;
              store.clear();
            })
        .isExactlyInstanceOf(ConcurrencyFailureException.class);
  }

  @ContractTest(except = SQLITE)
  void aPessimisticLockIsTakenIfFreeAndElseAConcurrencyFailureException() throws Exception {
    store.run(store.insertSql("a"));
    Map<String, Object> noWait = Map.of("jakarta.persistence.lock.timeout", 0);
    Map<String, Object> patient = Map.of("jakarta.persistence.lock.timeout", 5000);
    run(
        outer(),
        status -> {
          entityManager().find(Item.class, "a", LockModeType.PESSIMISTIC_WRITE, patient);
          assertThatRun(
                  inner(REQUIRES_NEW).translateExceptions(true),
                  rival ->
                      entityManager().find(Item.class, "a", LockModeType.PESSIMISTIC_WRITE, noWait))
              .isExactlyInstanceOf(ConcurrencyFailureException.class);
        });
  }
}
