package dev.txwrap.runtime.jta;

import static dev.txwrap.runtime.TransactionDefinition.DEFAULT;
import static dev.txwrap.runtime.jta.Narayana.JTA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.arjuna.ats.arjuna.AtomicAction;
import com.arjuna.ats.arjuna.coordinator.BasicAction;
import com.arjuna.ats.internal.jta.transaction.arjunacore.TransactionImple;
import com.arjuna.ats.internal.jta.transaction.arjunacore.TransactionSynchronizationRegistryImple;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.Outcome;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.testing.TestDatabase;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Synchronization;
import jakarta.transaction.Transaction;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.transaction.xa.XAException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class JtaTransactionManagerTest {
  private static final TransactionDefinition NEW =
      TransactionDefinition.builder().propagation(Propagation.REQUIRES_NEW).build();

  private static Server server;

  private final JtaTransactionManager manager = JtaTransactionManager.of(JTA);
  private final List<Outcome> outcomes = new ArrayList<>();

  @BeforeAll
  static void open() throws SQLException {
    server = Server.of(TestDatabase.H2);
  }

  @AfterAll
  static void close() throws SQLException {
    server.close();
  }

  @AfterEach
  void leavesNothingBehind() throws Exception {
    Transaction left = JTA.suspend();
    if (left != null) {
      left.rollback();
    }
    server.store().clear();
    assertThat(left).isNull();
  }

  private int insert(String name) {
    try {
      return server.insert(manager, name);
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private int insertInMethod(String name) {
    return manager.execute(DEFAULT, status -> insert(name));
  }

  private static void assertStored(String... names) throws SQLException {
    assertThat(server.store().rows()).containsExactly(names);
  }

  private static void registerCallbacks(Runnable before, Runnable after) throws Exception {
    JTA.getTransaction().registerSynchronization(callbacks(before, after));
  }

  private static Synchronization callbacks(Runnable before, Runnable after) {
    return new Synchronization() {
      @Override
      public void beforeCompletion() {
        before.run();
      }

      @Override
      public void afterCompletion(int status) {
        after.run();
      }
    };
  }

  /** As Narayana does at a timeout. */
  private static void rollBackFromAnotherThread() throws Exception {
    AtomicAction transaction = (AtomicAction) BasicAction.Current();
    CompletableFuture.runAsync(transaction::cancel).join();
  }

  @ParameterizedTest
  @ValueSource(ints = {XAException.XA_HEURRB, XAException.XA_HEURMIX, XAException.XA_HEURHAZ})
  void aHeuristicOutcomeIsUnknownAndNeverRetried(int code) throws Exception {
    SQLException deadlock = new SQLException("deadlock", "40001");
    assertThatThrownBy(
            () ->
                manager.execute(
                    TransactionDefinition.builder().retries(3).build(),
                    status -> {
                      status.afterCompletion(outcomes::add);
                      insert("a");
                      return Voter.enlistFailingCommit(code, deadlock);
                    }))
        .isInstanceOf(CommitOutcomeUnknownException.class);
    assertThat(outcomes).containsExactly(Outcome.UNKNOWN);
    assertStored("a");
  }

  @ParameterizedTest
  @ValueSource(ints = {XAException.XAER_RMFAIL, XAException.XAER_RMERR})
  void aConnectionLostInAOnePhaseCommitIsUnknown(int code) {
    SQLException lost = new SQLException("lost", "08006");
    assertThatThrownBy(
            () -> manager.execute(DEFAULT, status -> Voter.enlistFailingCommit(code, lost)))
        .isInstanceOf(CommitOutcomeUnknownException.class);
  }

  @Test
  void withoutADataSourceOfOursReadOnlyIsRefusedUnlessTheMethodOnlyJoins() {
    TransactionDefinition reader = TransactionDefinition.builder().readOnly(true).build();
    assertThatThrownBy(() -> manager.getTransaction(reader))
        .isInstanceOf(CannotCreateTransactionException.class)
        .hasMessageContainingAll("readOnly", "manager.dataSource(pool)");
    boolean joined =
        manager.execute(DEFAULT, outer -> manager.execute(reader, in -> !in.isNewTransaction()));
    assertThat(joined).isTrue();
  }

  @Test
  void aTimeoutReachesJtaAndDoesNotStayOnTheThread() throws Exception {
    TransactionDefinition limited =
        TransactionDefinition.builder().timeout(Duration.ofMinutes(5)).build();
    int before = manager.execute(DEFAULT, status -> jtaTimeout());
    int during = manager.execute(limited, status -> jtaTimeout());
    int inner = manager.execute(limited, status -> manager.execute(NEW, in -> jtaTimeout()));
    int after = manager.execute(DEFAULT, status -> jtaTimeout());
    assertThat(during).isBetween(300, 302);
    assertThat(List.of(before, inner, after)).containsOnly(60);

    assertThat(manager.dataSource(server.pool())).isSameAs(manager.dataSource(server.pool()));
    int guarded = manager.execute(limited, status -> jtaTimeout());
    assertThat(guarded).isEqualTo(330);
  }

  private static int jtaTimeout() throws Exception {
    return ((TransactionImple) JTA.getTransaction()).getTimeout();
  }

  @Test
  void afterJtaHasRolledBackNoLaterWorkIsStored() throws Exception {
    assertThatThrownBy(
            () ->
                manager.execute(
                    DEFAULT,
                    status -> {
                      insert("a");
                      rollBackFromAnotherThread();
                      return catchThrowable(() -> insertInMethod("b"));
                    }))
        .isInstanceOf(UnexpectedRollbackException.class);
    assertStored();
  }

  @Test
  void aCommitOfJtaByTheMethodItselfIsReported() throws Exception {
    assertThatThrownBy(
            () ->
                manager.execute(
                    DEFAULT,
                    status -> {
                      insert("a");
                      JTA.commit();
                      return null;
                    }))
        .isInstanceOf(CommitOutcomeUnknownException.class)
        .hasMessageContaining("has ended the JTA transaction");
    assertStored("a");
  }

  @Test
  void anErrorCaughtInAJtaCallbackRollsBack() throws Exception {
    assertThatThrownBy(
            () ->
                manager.execute(
                    DEFAULT,
                    status -> {
                      registerCallbacks(
                          () -> assertThatThrownBy(() -> insert("a")).isNotNull(), () -> {});
                      return insert("a");
                    }))
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasCauseInstanceOf(SQLException.class);
    assertStored();
  }

  /** An ORM flushes in such a callback, which JTA runs after all others. */
  @Test
  void aFailureCaughtInAnInterposedCallbackRollsBack() throws Exception {
    for (Runnable failing :
        List.<Runnable>of(
            () -> assertThatThrownBy(() -> insert("a")).isNotNull(),
            () -> manager.rollback(manager.getTransaction(DEFAULT)))) {
      assertThatThrownBy(
              () ->
                  manager.execute(
                      DEFAULT,
                      status -> {
                        new TransactionSynchronizationRegistryImple()
                            .registerInterposedSynchronization(callbacks(failing, () -> {}));
                        return insert("a");
                      }))
          .isInstanceOf(UnexpectedRollbackException.class);
      assertStored();
    }
  }

  @Test
  void aMethodCalledFromJtasAfterCallbackStartsAnew() throws Exception {
    manager.execute(
        DEFAULT,
        status -> {
          registerCallbacks(() -> {}, () -> insertInMethod("b"));
          return insert("a");
        });
    assertStored("a", "b");
  }

  @Test
  void aContainersTransactionIsJoinedAndDecides() throws Exception {
    JTA.begin();
    assertThat(manager.inTransaction()).isTrue();
    insertInMethod("a");
    insert("b");
    assertStored();
    JTA.commit();

    JTA.begin();
    insertInMethod("dropped");
    manager.execute(NEW, status -> insert("c"));
    insertInMethod("dropped too");
    JTA.rollback();
    assertStored("a", "b", "c");
  }

  @Test
  void aCaughtSqlErrorMarksTheContainersTransaction() throws Exception {
    JTA.begin();
    manager.execute(
        DEFAULT,
        status -> {
          status.afterCompletion(outcomes::add);
          insert("a");
          return catchThrowable(() -> insert("a"));
        });
    assertThat(outcomes).isEmpty();
    assertThatThrownBy(JTA::commit).isInstanceOf(RollbackException.class);
    assertThat(outcomes).containsExactly(Outcome.ROLLED_BACK);
    assertStored();
  }

  @Test
  void hooksWaitForTheContainersCommitAndStartAnew() throws Exception {
    JTA.begin();
    manager.execute(
        DEFAULT,
        status -> {
          status.beforeCommit(() -> insert("before"));
          status.afterCommit(() -> insertInMethod("in a method"));
          status.afterCommit(() -> insert("plain"));
          return insert("a");
        });
    assertStored();
    JTA.commit();
    assertStored("a", "before", "in a method", "plain");
  }

  @Test
  void aFailingBeforeCommitHookRollsTheContainerBackAndARollbackHookStillWrites() throws Exception {
    JTA.begin();
    manager.execute(
        DEFAULT,
        status -> {
          status.beforeCommit(() -> insert("a"));
          status.afterRollback(() -> insertInMethod("audit"));
          return insert("a");
        });
    assertThatThrownBy(JTA::commit).isInstanceOf(RollbackException.class);
    assertStored("audit");
  }

  @Test
  void aContainersTransactionThatTimedOutIsNotReplacedByANewOne() throws Exception {
    JTA.begin();
    rollBackFromAnotherThread();
    assertThatThrownBy(() -> insertInMethod("a")).hasMessageContaining("has ended");
    manager.execute(NEW, status -> insert("b"));
    JTA.rollback();
    assertStored("b");
  }

  @Test
  void aContainersNewTransactionInsideOursIsJoinedInItsTurn() throws Exception {
    manager.execute(
        DEFAULT,
        status -> {
          insert("ours");
          Transaction ours = JTA.suspend();
          JTA.begin();
          insert("a");
          insertInMethod("b");
          JTA.commit();
          JTA.resume(ours);
          status.setRollbackOnly();
          return insertInMethod("ours too");
        });
    assertStored("a", "b");
  }
}
