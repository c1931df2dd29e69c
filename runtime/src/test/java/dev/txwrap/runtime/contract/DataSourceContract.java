package dev.txwrap.runtime.contract;

import static dev.txwrap.annotations.Propagation.NESTED;
import static dev.txwrap.annotations.Propagation.NOT_SUPPORTED;
import static dev.txwrap.annotations.Propagation.REQUIRED;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static dev.txwrap.annotations.Propagation.SUPPORTS;
import static dev.txwrap.runtime.contract.Guarantee.CONNECTION_AT_FIRST_USE;
import static dev.txwrap.runtime.contract.Guarantee.SAVEPOINTS;
import static dev.txwrap.runtime.contract.Guarantee.SCOPED_DATA_SOURCE;
import static dev.txwrap.runtime.contract.Guarantee.STATEMENT_GUARDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Duration;

/** Which connection the manager's data source gives, and when it takes one. */
abstract class DataSourceContract extends ContractCase {
  @ContractTest(needs = SCOPED_DATA_SOURCE)
  void outsideAllScopesItRefusesAndNamesTheLikelyCausesAndTheAlternative() throws Exception {
    Step refused =
        () ->
            assertThatThrownBy(this::connection)
                .isInstanceOf(SQLException.class)
                .hasMessageContainingAll("Foo_Tx", "another thread", "autoCommitDataSource()");
    refused.run();
    run(
        outer(),
        owner ->
            onAnotherThread(
                    () -> {
                      refused.run();
                      return null;
                    })
                .get());
  }

  @ContractTest(needs = CONNECTION_AT_FIRST_USE)
  void aTransactionTakesOneConnectionAtItsFirstUseAndNoneWithoutSql() throws Exception {
    run(
        outer().timeout(Duration.ofMinutes(5)),
        owner -> {
          run(inner(REQUIRES_NEW).readOnly(true), status -> assertThat(store.borrowed()).isZero());
          if (gives(SAVEPOINTS)) {
            runAndFail(inner(NESTED), status -> assertThat(store.borrowed()).isZero());
          }
          assertThat(store.borrowed()).isZero();
          insert("A");
          run(inner(REQUIRED), status -> writeNow("B"));
          assertThat(store.borrowed()).isOne();
        });
    assertStored("A", "B");
  }

  @ContractTest(needs = {SCOPED_DATA_SOURCE, STATEMENT_GUARDS})
  void anAutoCommitConnectionTakenEarlierExecutesNothingInATransaction() throws Exception {
    run(
        outer().propagation(SUPPORTS),
        scope -> {
          try (Connection earlier = connection();
              PreparedStatement prepared = earlier.prepareStatement(store.insertSql("A"))) {
            assertThat(earlier.getAutoCommit()).isTrue();
            assertThatRun(
                    inner(REQUIRED),
                    status -> {
                      assertRefused(prepared::executeUpdate).hasMessageContaining("Stock.take");
                      for (Via via : Via.values()) {
                        assertRefused(() -> via.run(earlier, store.insertSql("X")));
                      }
                      assertRefused(() -> Via.EXECUTE.run(earlier, "select 1"));
                    })
                .isInstanceOf(UnexpectedRollbackException.class);
            assertNothingStored();
            prepared.executeUpdate();
          }
        });
    assertStored("A");
  }

  @ContractTest(needs = SCOPED_DATA_SOURCE)
  void withoutATransactionOldCodeMayRunItsOwnAndWhatItLeavesOpenIsNotStored() throws Exception {
    run(
        inner(NOT_SUPPORTED),
        status -> {
          try (Connection connection = connection()) {
            connection.setAutoCommit(false);
            store.insert(connection, "A");
            connection.commit();
            store.insert(connection, "B");
          }
          insert("C");
        });
    assertStored("A", "C");
  }

  @ContractTest(needs = SCOPED_DATA_SOURCE)
  void aTransactionBegunBySqlAndLeftOpenReachesNoLaterBorrower() throws Exception {
    run(
        inner(NOT_SUPPORTED),
        status -> {
          try (Connection connection = connection()) {
            Via.EXECUTE.run(connection, "begin");
            store.insert(connection, "A");
            Via.EXECUTE.run(connection, "commit");
            Via.EXECUTE.run(connection, "begin");
            store.insert(connection, "B");
          }
          insert("C");
        });
    assertStored("A", "C");
  }

  @ContractTest(needs = STATEMENT_GUARDS)
  void aConnectionUnderOtherCredentialsIsRefused() {
    assertThatRun(outer(), owner -> rig.subject.dataSource().getConnection("other", ""))
        .isInstanceOf(SQLFeatureNotSupportedException.class);
  }
}
