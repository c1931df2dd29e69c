package dev.txwrap.integration.guarantees;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.exception.AfterCommitException;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.DataAccessException;
import dev.txwrap.runtime.exception.DuplicateKeyException;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import dev.txwrap.runtime.exception.TransactionException;
import dev.txwrap.runtime.exception.TransactionTimedOutException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.exceptions.PersistenceException;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.managed.ManagedTransactionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Each guarantee that the runtime's contract suite shows through execute, through a wrapper. */
@ParameterizedClass(name = "{0}")
@MethodSource("databases")
final class BeyondSpringTest extends Rig {
  private final IOException failure = new IOException("the method's own");
  private final AtomicInteger runs = new AtomicInteger();

  @Test
  void anUnexpectedRollbackCarriesTheFirstFailureAndNamesItsMethod() throws Exception {
    Service.Body body =
        inserting(
            "a", () -> failureOf(IOException.class, () -> service.participant(throwing(failure))));
    assertThat(failureOf(UnexpectedRollbackException.class, () -> service.required(body)))
        .hasMessageContaining("Service.participant")
        .cause()
        .isSameAs(failure);
    assertStored();
  }

  @Test
  void aMarkNeedsATransaction() {
    failureOf(
        IllegalTransactionStateException.class,
        () -> service.supports(() -> manager.current().setRollbackOnly()));
  }

  @Test
  void aSwallowedStatementFailureRollsBackAndNamesBothWaysOn() throws Exception {
    Service.Body body = inserting("a", () -> failureOf(SQLException.class, () -> insert("a")));
    assertThat(failureOf(UnexpectedRollbackException.class, () -> service.required(body)))
        .hasMessageContainingAll("NESTED", "CONTINUE")
        .hasCauseInstanceOf(SQLException.class);
    assertStored();
  }

  @Test
  void aNestedMethodRepairsTheTransactionAfterItsStatementFails() throws Exception {
    service.required(
        () -> {
          insert("a");
          failureOf(SQLException.class, () -> service.nested(inserting("b", () -> insert("a"))));
          insert("c");
        });
    assertStored("a", "c");
  }

  @Test
  void continueCommitsWhereTheDatabaseGoesOnAndThrowsWhereItDoesNot() throws Exception {
    Service.Body body = inserting("a", () -> failureOf(SQLException.class, () -> insert("a")));
    if (url.startsWith("jdbc:h2:")) {
      service.continuing(body);
      assertStored("a");
    } else {
      failureOf(UnexpectedRollbackException.class, () -> service.continuing(body));
      assertStored();
    }
  }

  @Test
  void aTransactionThatTheDatabaseEndedTakesNoStatementAndNeverCommits() throws Exception {
    service.required(() -> insert("hot"));
    Service.Body body =
        () -> {
          insert("a");
          failureOf(SQLException.class, this::loseWriteConflict);
          failureOf(SQLException.class, () -> insert("b"));
        };
    failureOf(UnexpectedRollbackException.class, () -> service.continuingOnSnapshot(body));
    assertStored("hot");
  }

  @Test
  void aFailedCommitIsRolledBack() throws Exception {
    SQLException commit = driver.failNext("commit", "23503");
    assertThat(failureOf(DataAccessException.class, () -> service.required(() -> insert("a"))))
        .cause()
        .isSameAs(commit);
    assertStored();
  }

  @Test
  void aFailedRollbackIsSuppressedAndItsWorkNeverCommits() throws Exception {
    SQLException rollback = driver.failNext("rollback", "HY000");
    assertThat(
            failureOf(IOException.class, () -> service.required(inserting("a", throwing(failure)))))
        .isSameAs(failure);
    assertThat(failure.getSuppressed()).singleElement().extracting("cause").isSameAs(rollback);
    assertStored();
  }

  @Test
  void aCommitWhoseReplyIsLostIsUnknownAndIsNotRetried() throws Exception {
    driver.loseNextReply("commit");
    failureOf(
        CommitOutcomeUnknownException.class,
        () -> service.retrying(() -> insert("run " + runs.incrementAndGet())));
    assertStored("run 1");
  }

  @Test
  void aRuleCommitsAndTheCallerStillGetsTheException() throws Exception {
    Service.Body body = inserting("a", throwing(failure));
    assertThat(failureOf(IOException.class, () -> service.committingOnIoException(body)))
        .isSameAs(failure);
    assertStored("a");
  }

  @Test
  void whenTheCommitThatARuleAskedForFailsThatFailureIsThrown() throws Exception {
    driver.failNext("commit", "23503");
    Service.Body body = inserting("a", throwing(failure));
    assertThat(failureOf(DataAccessException.class, () -> service.committingOnIoException(body)))
        .hasSuppressedException(failure);
    assertStored();
  }

  @Test
  void theDeadlineIsCheckedBeforeTheCommit() throws Exception {
    Service.Body late = () -> Thread.sleep(manager.current().remainingTime().get().toMillis() + 20);
    failureOf(
        TransactionTimedOutException.class, () -> service.withinOneSecond(inserting("a", late)));
    assertStored();
  }

  @Test
  void aWriterThatJoinsAReaderFailsAndAReaderMayJoinAWriter() throws Exception {
    SQLException refused =
        failureOf(
            SQLException.class,
            () -> service.readOnly(() -> service.participant(() -> insert("a"))));
    assertThat(refused.getSQLState()).isEqualTo("25006");
    service.required(inserting("b", () -> service.readOnly(() -> sql("select * from %s"))));
    assertStored("b");
  }

  @Test
  void theConnectionRefusesToCommitAndASwallowedRefusalRollsBack() throws Exception {
    Service.Body oldJdbcCode =
        () -> {
          try (Connection connection = manager.dataSource().getConnection()) {
            failureOf(SQLException.class, connection::commit);
            failureOf(SQLException.class, () -> connection.setAutoCommit(true));
            failureOf(SQLException.class, () -> sql("/* done */ COMMIT"));
          }
        };
    failureOf(
        UnexpectedRollbackException.class, () -> service.continuing(inserting("a", oldJdbcCode)));
    assertStored();
  }

  @Test
  void joiningWithAStrongerIsolationIsRefused() throws Exception {
    Service.Body body = inserting("a", () -> service.serializable(runs::incrementAndGet));
    assertThat(failureOf(IllegalTransactionStateException.class, () -> service.required(body)))
        .hasMessageContainingAll("Service.serializable", "SERIALIZABLE");
    assertThat(runs).hasValue(0);
    assertStored();
  }

  @Test
  void allAfterHooksRunAndACallInOneStartsAnew() throws Exception {
    Service.Body body = inserting("a", this::registerFailingAndWritingHooks);
    failureOf(AfterCommitException.class, () -> service.required(body));
    assertStored("a", "hook");
  }

  @Test
  void anOuterRollbackDoesNotPassOnTheClaimThatDataIsCommitted() throws Exception {
    Service.Body inner = inserting("inner", this::registerFailingAndWritingHooks);
    Service.Body outer = inserting("outer", () -> service.requiresNew(inner));
    assertThat(failureOf(UnexpectedRollbackException.class, () -> service.required(outer)))
        .hasCauseInstanceOf(AfterCommitException.class);
    assertStored("hook", "inner");
  }

  private void registerFailingAndWritingHooks() {
    manager.current().afterCommit(() -> Integer.parseInt("a hook that fails"));
    manager
        .current()
        .afterCommit(
            () ->
                assertThatCode(() -> service.required(() -> insert("hook")))
                    .doesNotThrowAnyException());
  }

  @Test
  void onlyTheMethodThatBeganTheTransactionRetries() throws Exception {
    service.required(() -> insert("hot"));
    Service.Body losesOnce =
        () -> {
          if (runs.get() == 1) {
            loseWriteConflict();
          }
        };
    service.retrying(
        () -> {
          insert("run " + runs.incrementAndGet());
          service.retrying(losesOnce);
        });
    assertStored("hot", "run 2");
  }

  @Test
  void aFailedCommitIsRetriedToo() throws Exception {
    driver.failNext("commit", "40001");
    service.retrying(() -> insert("run " + runs.incrementAndGet()));
    assertStored("run 2");
  }

  @Test
  void afterTheLastRetryTheCallerGetsTheFailure() throws Exception {
    service.required(() -> insert("hot"));
    Service.Body body =
        () -> {
          insert("run " + runs.incrementAndGet());
          loseWriteConflict();
        };
    assertThat(failureOf(SQLException.class, () -> service.retrying(body)).getSQLState())
        .isEqualTo("40001");
    assertThat(runs).hasValue(3);
    assertStored("hot");
  }

  @Test
  void afterAnErrorTheOuterTransactionIsResumed() throws Exception {
    Service.Body dies =
        () -> {
          throw new StackOverflowError();
        };
    service.required(
        () -> {
          insert("a");
          failureOf(StackOverflowError.class, () -> service.requiresNew(inserting("b", dies)));
          insert("c");
        });
    assertStored("a", "c");
  }

  @Test
  void aMethodThatLeavesAScopeOpenRollsBackAndSaysSo() throws Exception {
    var forgotten = TransactionDefinition.builder().name("forgotten").build();
    Service.Body body = inserting("a", () -> manager.getTransaction(forgotten));
    assertThat(failureOf(TransactionException.class, () -> service.required(body)))
        .hasMessageContaining("forgotten");
    assertStored();
  }

  @Test
  void failingToGetAConnectionNamesTheMethodsThatHoldOne() throws Exception {
    use(driver); // A pool would wait before it gives up.
    Service.Body third =
        () -> {
          driver.failNext("getConnection", "53300");
          service.requiresNew(() -> insert("c"));
        };
    Service.Body body = inserting("a", () -> service.requiresNew(inserting("b", third)));
    assertThat(failureOf(SQLException.class, () -> service.required(body)).getMessage())
        .contains("Service.required", "Service.requiresNew");
    assertStored();
  }

  @Test
  void aLibrarysFailureIsTranslatedOnlyWhereTheAnnotationAsks() throws Exception {
    Service.Body duplicate = inserting("a", () -> insertWithMyBatis("a"));
    failureOf(PersistenceException.class, () -> service.required(duplicate));
    assertThat(failureOf(DuplicateKeyException.class, () -> service.translating(duplicate)))
        .hasCauseInstanceOf(PersistenceException.class);
    assertStored();
  }

  interface Mapper {
    @Insert("insert into ${table} (name) values (#{name})")
    void insert(@Param("table") String table, @Param("name") String name);
  }

  private void insertWithMyBatis(String name) {
    var settings =
        new Configuration(
            new Environment("test", new ManagedTransactionFactory(), manager.dataSource()));
    settings.addMapper(Mapper.class);
    try (SqlSession session = new SqlSessionFactoryBuilder().build(settings).openSession()) {
      session.getMapper(Mapper.class).insert(table.name(), name);
    }
  }

  @Test
  void aFutureThatHasFailedRollsBackAndIsStillReturned() throws Exception {
    Future<String> failed = failedFuture(failure);
    assertThat(service.returning(failed, () -> insert("a"))).isSameAs(failed);
    assertThat(service.returning(completedFuture("done"), () -> insert("b")).get())
        .isEqualTo("done");
    assertStored("b");
  }
}
