package dev.txwrap.runtime.mybatis;

import static dev.txwrap.annotations.OnSqlError.CONTINUE;
import static dev.txwrap.annotations.Propagation.NESTED;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static dev.txwrap.annotations.Propagation.SUPPORTS;
import static dev.txwrap.runtime.testing.TestDatabase.H2;
import static dev.txwrap.runtime.testing.TestDatabase.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.contract.ContractTest;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.ReadOnlyViolationException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import java.sql.Connection;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.ibatis.cursor.Cursor;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.junit.jupiter.api.Test;

/** The shared session and its mappers, in a transaction and outside. */
abstract class SharedSqlSessionContract extends MyBatisCase {
  @ContractTest
  void mappersAndJdbcSeeEachOthersWritesUnderEveryExecutor() throws Exception {
    for (ExecutorType executor : ExecutorType.values()) {
      startWith(executor);
      runAndFail(
          outer(),
          status -> {
            items.add("a");
            assertThat(jdbc("update " + table + " set amount = 1")).isOne();
            assertThat(items.names()).containsExactly("a");
            jdbc(store.insertSql("b"));
            assertThat(items.names()).containsExactly("a", "b");
          });
      assertNothingStored();
    }
  }

  @ContractTest
  void aRollbackToASavepointLeavesNoBatchOrLocalCacheUnderEveryExecutor() throws Exception {
    for (ExecutorType executor : ExecutorType.values()) {
      startWith(executor);
      run(
          outer(),
          status -> {
            items.add("a");
            runAndFail(inner(NESTED), nested -> items.add("pending"));
            runAndFail(
                inner(NESTED),
                nested -> {
                  items.add("read");
                  assertThat(items.names()).containsExactly("a", "read");
                });
            assertThat(items.names()).containsExactly("a");
          });
      assertStored("a");
      store.clear();
    }
  }

  @ContractTest
  void theSessionFollowsSavepointsThatTheProgramSetsByJdbcOrSql() throws Exception {
    startWith(ExecutorType.BATCH);
    run(
        outer(),
        status -> {
          Connection connection = session.getConnection();
          items.add("a");
          Savepoint savepoint = connection.setSavepoint();
          items.add("undone");
          assertThat(items.names()).containsExactly("a", "undone");
          connection.rollback(savepoint);
          assertThat(items.names()).containsExactly("a");
          items.add("b");
          jdbc("savepoint mine");
          items.add("pending");
          jdbc("rollback to savepoint mine");
        });
    assertStored("a", "b");
  }

  @ContractTest(except = POSTGRESQL)
  void underContinueAFailedStatementLeavesTheRestToCommit() throws Exception {
    startWith(ExecutorType.SIMPLE);
    run(
        outer().onSqlError(CONTINUE),
        status -> {
          items.add("a");
          assertThatThrownBy(() -> items.add("a"));
          items.add("b");
        });
    assertStored("a", "b");
  }

  @ContractTest(on = H2)
  void aResumedTransactionReadsWhatTheInnerOneCommitted() throws Exception {
    startWith(ExecutorType.SIMPLE);
    run(
        outer(),
        status -> {
          assertThat(items.names()).isEmpty();
          run(inner(REQUIRES_NEW), inner -> items.add("a"));
          assertThat(items.names()).containsExactly("a");
        });
  }

  @ContractTest
  void inAScopeWithoutATransactionEachWriteIsStoredAtOnce() throws Exception {
    startWith(ExecutorType.BATCH);
    runAndFail(inner(SUPPORTS), status -> assertThat(items.add("a")).isOne());
    assertStored("a");
    assertThatRun(inner(SUPPORTS).readOnly(true).translateExceptions(true), s -> items.add("b"))
        .isInstanceOf(ReadOnlyViolationException.class);
  }

  @ContractTest
  void outsideAllScopesItReadsAndRefusesWritesEvenDressedAsQueries() throws Exception {
    startWith(ExecutorType.SIMPLE);
    store.run(store.insertSql("a"));
    assertThat(items.names()).containsExactly("a");
    assertThatThrownBy(() -> items.add("b"))
        .isInstanceOf(IllegalTransactionStateException.class)
        .hasMessageContaining("Foo_Tx");
    assertThatThrownBy(() -> items.query(store.insertSql("b") + " returning name"))
        .hasMessageContaining("Foo_Tx");
    assertStored("a");
  }

  @ContractTest(on = H2)
  void aCursorNeedsATransactionWhoseEndClosesIt() throws Exception {
    startWith(ExecutorType.REUSE);
    store.run(store.insertSql("a"));
    store.run(store.insertSql("b"));
    assertThatThrownBy(items::cursor).hasMessageContaining("needs a transaction");
    Cursor<String> cursor =
        manager.execute(
            TransactionDefinition.DEFAULT,
            status -> {
              Cursor<String> open = items.cursor();
              Iterator<String> names = open.iterator();
              jdbc(store.insertSql("c"));
              assertThat(names.next()).isEqualTo("a");
              assertThat(open.isOpen()).isTrue();
              return open;
            });
    assertThat(cursor.isOpen()).isFalse();
  }

  @ContractTest
  void aRollbackToASavepointEndsNoReadThatIsUnderWay() throws Exception {
    store.run(store.insertSql("a"));
    store.run(store.insertSql("b"));
    for (ExecutorType executor : ExecutorType.values()) {
      startWith(executor);
      List<String> seen = new ArrayList<>();
      Runnable failAlone = () -> runAndFail(inner(NESTED), nested -> items.add("undone"));
      run(
          outer(),
          status -> {
            for (String name : items.cursor()) {
              seen.add(name);
              failAlone.run();
            }
            session.select(
                Items.class.getName() + ".names",
                row -> {
                  seen.add((String) row.getResultObject());
                  failAlone.run();
                });
          });
      assertThat(seen).as(executor.name()).containsExactly("a", "b", "a", "b");
    }
  }

  @ContractTest(on = H2)
  void commitAndRollbackAreRefusedAndNothingCommitsEvenIfThatIsSwallowed() throws Exception {
    startWith(ExecutorType.SIMPLE);
    List<Step> endings =
        List.of(
            session::commit,
            session::rollback,
            () -> session.commit(true),
            () -> session.rollback(true),
            () -> session.getConnection().commit());
    for (Step ending : endings) {
      assertThatRun(
              outer().onSqlError(CONTINUE),
              status -> {
                items.add("a");
                assertThatThrownBy(ending::run).hasMessageContaining("is refused");
              })
          .isInstanceOf(UnexpectedRollbackException.class);
      assertNothingStored();
    }
  }

  @ContractTest(on = H2)
  void closeIsRefusedAndHarmsNothing() throws Exception {
    startWith(ExecutorType.BATCH);
    run(
        outer(),
        status -> {
          items.add("a");
          assertThatThrownBy(session::close).isInstanceOf(IllegalTransactionStateException.class);
        });
    assertStored("a");
  }

  @Test
  void aFactoryWithoutAnEnvironmentIsRefused() {
    var factory = new SqlSessionFactoryBuilder().build(new Configuration());
    assertThatThrownBy(() -> MyBatisTransactionManager.of(factory))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("no environment");
  }
}
