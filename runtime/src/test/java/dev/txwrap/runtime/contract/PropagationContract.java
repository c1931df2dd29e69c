package dev.txwrap.runtime.contract;

import static dev.txwrap.annotations.Propagation.MANDATORY;
import static dev.txwrap.annotations.Propagation.NESTED;
import static dev.txwrap.annotations.Propagation.NEVER;
import static dev.txwrap.annotations.Propagation.NOT_SUPPORTED;
import static dev.txwrap.annotations.Propagation.REQUIRED;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static dev.txwrap.annotations.Propagation.SUPPORTS;
import static dev.txwrap.runtime.contract.Guarantee.SAVEPOINTS;
import static dev.txwrap.runtime.contract.Guarantee.SCOPED_DATA_SOURCE;
import static dev.txwrap.runtime.testing.TestDatabase.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import java.util.List;

/** The seven propagations. SQLite has one writer, so an outer scope mostly writes last. */
abstract class PropagationContract extends ContractCase {
  @ContractTest
  void aTransactionStoresItsWritesOnlyWhenItReturns() throws Exception {
    String result =
        manager.execute(
            outer().build(),
            status -> {
              writeNow("A");
              insert("B");
              assertThat(visibleRows()).containsExactly("A", "B");
              assertNothingStored();
              write("C");
              return "result";
            });
    assertThat(result).isEqualTo("result");
    assertStored("A", "B", "C");
  }

  @ContractTest
  void requiredRequiresNewAndNestedEachBeginATransactionWhenThereIsNone() throws Exception {
    for (Propagation propagation : List.of(REQUIRED, REQUIRES_NEW, NESTED)) {
      runAndFail(
          inner(propagation),
          status -> {
            assertThat(status.isNewTransaction()).isTrue();
            assertThat(manager.inTransaction()).isTrue();
            writeNow("A");
            insert("B");
          });
      run(inner(propagation), status -> write(propagation.name()));
    }
    assertThat(store.rows()).containsExactlyInAnyOrder("REQUIRED", "REQUIRES_NEW", "NESTED");
  }

  @ContractTest
  void requiredSupportsAndMandatoryJoinAndShareTheOutcome() throws Exception {
    Work joinThreeTimes =
        owner -> {
          for (Propagation propagation : List.of(MANDATORY, REQUIRED, SUPPORTS)) {
            run(
                inner(propagation),
                status -> {
                  assertThat(status.isNewTransaction()).isFalse();
                  assertThat(manager.current()).isSameAs(status);
                  writeNow(propagation.name());
                });
          }
          assertThat(manager.current()).isSameAs(owner);
          assertNothingStored();
        };
    runAndFail(outer(), joinThreeTimes);
    run(outer(), joinThreeTimes);
    assertStored("MANDATORY", "REQUIRED", "SUPPORTS");
  }

  @ContractTest
  void mandatoryWithoutATransactionIsRefusedByName() throws Exception {
    Step call =
        () ->
            assertThatRun(inner(MANDATORY), status -> fail("ran"))
                .isInstanceOf(IllegalTransactionStateException.class)
                .hasMessageContainingAll("Stock.take", "MANDATORY");
    call.run();
    run(outer(), owner -> run(inner(NOT_SUPPORTED), status -> call.run()));
  }

  @ContractTest
  void neverInATransactionIsRefusedAndLeavesItIntact() throws Exception {
    run(
        outer(),
        owner -> {
          write("A");
          assertThatRun(inner(NEVER), status -> fail("ran"))
              .isInstanceOf(IllegalTransactionStateException.class)
              .hasMessageContainingAll("Stock.take", "Shop.order");
        });
    assertStored("A");
  }

  @ContractTest(needs = SCOPED_DATA_SOURCE)
  void aScopeWithoutATransactionStoresEachWriteAtOnceWhateverThePoolsDefault() throws Exception {
    for (Propagation propagation : List.of(SUPPORTS, NOT_SUPPORTED, NEVER)) {
      runAndFail(
          inner(propagation),
          status -> {
            assertThat(manager.inTransaction()).isFalse();
            assertThat(status.isNewTransaction()).isFalse();
            insert(propagation.name());
            assertThat(store.rows()).contains(propagation.name());
          });
    }
    assertStored("NEVER", "NOT_SUPPORTED", "SUPPORTS");
  }

  @ContractTest
  void requiredInAScopeWithoutATransactionBeginsItsOwn() throws Exception {
    runAndFail(
        outer().propagation(SUPPORTS),
        scope -> {
          run(inner(REQUIRED), status -> write("A"));
          runAndFail(inner(REQUIRED), status -> writeNow("B"));
        });
    assertStored("A");
  }

  @ContractTest
  void requiresNewSurvivesTheOuterRollback() throws Exception {
    runAndFail(
        outer(),
        owner -> {
          run(inner(REQUIRES_NEW), status -> write("A"));
          assertStored("A");
          writeNow("B");
        });
    assertStored("A");
  }

  @ContractTest
  void requiresNewFailsAlone() throws Exception {
    run(
        outer(),
        owner -> {
          runAndFail(inner(REQUIRES_NEW), status -> writeNow("A"));
          assertThat(owner.isRollbackOnly()).isFalse();
          write("B");
        });
    assertStored("B");
  }

  @ContractTest(except = SQLITE)
  void suspendedWorkIsHiddenFromInnerTransactionsAndResumesAsItWas() throws Exception {
    run(
        outer(),
        owner -> {
          writeNow("A");
          runAndFail(
              inner(REQUIRES_NEW),
              middle -> {
                writeNow("B");
                run(
                    inner(REQUIRES_NEW),
                    innermost -> {
                      assertThat(visibleRows()).isEmpty();
                      write("C");
                    });
                assertThat(visibleRows()).contains("B").doesNotContain("A");
              });
          assertThat(visibleRows()).contains("A").doesNotContain("B");
          assertStored("C");
          write("D");
        });
    assertStored("A", "C", "D");
  }

  @ContractTest(needs = SCOPED_DATA_SOURCE)
  void notSupportedWritesOutsideTheSuspendedTransaction() throws Exception {
    runAndFail(
        outer(),
        owner -> {
          runAndFail(
              inner(NOT_SUPPORTED),
              status -> {
                assertThat(manager.inTransaction()).isFalse();
                run(inner(NEVER), never -> insert("A"));
              });
          assertThat(manager.inTransaction()).isTrue();
          assertThat(owner.isRollbackOnly()).isFalse();
          writeNow("B");
        });
    assertStored("A");
  }

  @ContractTest(needs = SAVEPOINTS)
  void nestedFailsAloneAtEachDepth() throws Exception {
    run(
        outer(),
        owner -> {
          write("A");
          runAndFail(
              inner(NESTED),
              first -> {
                write("B");
                run(inner(NESTED), second -> write("C"));
              });
          run(
              inner(NESTED),
              first -> {
                assertThat(first.isNewTransaction()).isFalse();
                write("D");
                runAndFail(inner(NESTED), second -> write("E"));
              });
          write("F");
        });
    assertStored("A", "D", "F");
  }

  @ContractTest(needs = SAVEPOINTS)
  void nestedWorkRollsBackWithTheOuterTransactionEvenAsItsFirstAction() throws Exception {
    runAndFail(outer(), owner -> run(inner(NESTED), status -> write("A")));
    assertNothingStored();
  }

  @ContractTest(lacks = SAVEPOINTS)
  void withoutSavepointsNestedIsRefusedAndLeavesTheTransactionIntact() throws Exception {
    run(
        outer(),
        owner -> {
          write("A");
          assertThatRun(inner(NESTED), status -> fail("ran"))
              .isInstanceOf(CannotCreateTransactionException.class)
              .hasMessageContaining("REQUIRES_NEW");
          assertThatThrownBy(owner::createSavepoint)
              .isInstanceOf(CannotCreateTransactionException.class);
        });
    assertStored("A");
  }
}
