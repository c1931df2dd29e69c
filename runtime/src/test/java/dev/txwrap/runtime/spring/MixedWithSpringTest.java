package dev.txwrap.runtime.spring;

import static dev.txwrap.annotations.Propagation.NESTED;
import static dev.txwrap.annotations.Propagation.NOT_SUPPORTED;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.runtime.Outcome;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionTemplate;

/** A write that no transaction ends is lost with auto-commit off, and stored with it on. */
@ParameterizedClass
@EnumSource(names = {"HIKARI", "HIKARI_WITHOUT_AUTO_COMMIT"})
final class MixedWithSpringTest extends SpringCase {
  private final List<Outcome> outcomes = new ArrayList<>();
  private final Pooling pooling;

  MixedWithSpringTest(Pooling pooling) {
    this.pooling = pooling;
  }

  @BeforeEach
  void open() throws SQLException {
    open(TestDatabase.H2, pooling);
  }

  @Test
  void oursJoinsSpringsTransactionAndRequiresNewLeavesIt() throws SQLException {
    theirs(
        outer -> {
          assertThat(manager.inTransaction()).isTrue();
          ours(status -> insert("joined"));
          ours(REQUIRES_NEW, status -> insert("new"));
          ours(NOT_SUPPORTED, status -> insert("none"));
          insert("theirs");
          outer.setRollbackOnly();
        });
    assertStored("new", "none");
  }

  @Test
  void springJoinsOurTransactionAndRequiresNewLeavesIt() throws SQLException {
    ours(
        outer -> {
          theirs(status -> insert("joined"));
          theirs(REQUIRES_NEW, status -> ours(inner -> insert("new")));
          theirs(NOT_SUPPORTED, status -> ours(inner -> insert("own")));
          ours(status -> insert("ours"));
          outer.setRollbackOnly();
        });
    assertStored("new", "own");
  }

  @Test
  void aMarkOfEitherSideReachesTheOther() throws SQLException {
    assertThatThrownBy(
            () ->
                ours(
                    outer -> {
                      insert("a");
                      theirs(status -> status.setRollbackOnly());
                    }))
        .isInstanceOf(UnexpectedRollbackException.class);
    assertThatThrownBy(
            () ->
                theirs(
                    outer -> {
                      insert("a");
                      ours(status -> insertAgainAndCatch("a"));
                    }))
        .isInstanceOf(org.springframework.transaction.UnexpectedRollbackException.class);
    assertStored();
  }

  @Test
  void eitherSidesNestedScopeUndoesTheOthersMarkAndHooks() throws SQLException {
    ours(
        outer -> {
          insert("a");
          assertThatThrownBy(() -> ours(NESTED, nested -> theirs(status -> insert("a"))))
              .isInstanceOf(org.springframework.dao.DuplicateKeyException.class);
          failInSpringsNestedScope("a");
        });
    theirs(
        outer -> {
          ours(status -> status.afterCompletion(outcomes::add));
          failInSpringsNestedScope("a");
          insert("b");
        });
    assertStored("a", "b");
    assertThat(outcomes)
        .containsExactly(Outcome.ROLLED_BACK, Outcome.COMMITTED, Outcome.ROLLED_BACK);
  }

  private void failInSpringsNestedScope(String existing) {
    assertThatThrownBy(
            () ->
                theirs(
                    NESTED,
                    nested ->
                        ours(
                            status -> {
                              status.afterCommit(() -> insert("dropped hook"));
                              status.afterCompletion(outcomes::add);
                              insert(existing);
                            })))
        .isInstanceOf(org.springframework.dao.DuplicateKeyException.class);
  }

  @Test
  void afterHooksStartAnewAndTheirWritesAreStoredWhoeverBegan() throws SQLException {
    ours(status -> addWritingHooks("1"));
    theirs(outer -> ours(status -> addWritingHooks("2")));
    assertStored("before1", "before2", "ours1", "ours2", "plain1", "plain2", "spring1", "spring2");
  }

  private void addWritingHooks(String suffix) {
    manager.current().beforeCommit(() -> insert("before" + suffix));
    manager.current().afterCommit(() -> insert("plain" + suffix));
    manager.current().afterCommit(() -> ours(status -> insert("ours" + suffix)));
    manager.current().afterCommit(() -> theirs(status -> insert("spring" + suffix)));
  }

  @Test
  void aRollbackHookWritesAfterSpringsRollback() throws SQLException {
    theirs(
        outer -> {
          ours(status -> status.afterRollback(() -> insert("audit")));
          insert("a");
          outer.setRollbackOnly();
        });
    assertStored("audit");
  }

  @Test
  void ourWriterFailsInSpringsReadOnlyTransaction() throws SQLException {
    TransactionTemplate reader = new TransactionTemplate(spring);
    reader.setReadOnly(true);
    assertThatThrownBy(() -> reader.executeWithoutResult(outer -> ours(status -> insert("a"))))
        .hasMessageContaining("read-only");
    assertStored();
  }

  @Test
  void theConnectionOfOurTransactionIsRefusedAfterItsEnd() throws SQLException {
    Connection kept =
        manager.execute(
            TransactionDefinition.DEFAULT, status -> DataSourceUtils.getConnection(store.pool()));
    assertThatThrownBy(() -> store.insert(kept, "a")).hasMessageContaining("has ended");
    assertStored();
  }

  /** As MyBatis does under Spring. */
  @Test
  void aConnectionKeptFromOurMethodServesUntilSpringsCommit() throws SQLException {
    org.springframework.transaction.TransactionStatus outer = spring.getTransaction(null);
    Connection kept =
        manager.execute(
            TransactionDefinition.DEFAULT, status -> DataSourceUtils.getConnection(store.pool()));
    store.insert(kept, "a");
    DataSourceUtils.releaseConnection(kept, store.pool());
    spring.commit(outer);
    assertStored("a");
  }

  @Test
  void aTransactionOfAnotherOfSpringsManagersNeitherCountsNorSuspends() throws SQLException {
    try (Store other = new Store(TestDatabase.H2, Pooling.NO_POOL, 1)) {
      TransactionTemplate elsewhere =
          new TransactionTemplate(new DataSourceTransactionManager(other.pool()));
      elsewhere.executeWithoutResult(
          outer -> {
            assertThat(manager.inTransaction()).isFalse();
            ours(status -> insert("a"));
            outer.setRollbackOnly();
          });
      ours(
          outer -> {
            elsewhere.executeWithoutResult(
                status -> {
                  new JdbcTemplate(other.pool()).update(other.insertSql("x"));
                  ours(inner -> inner.afterCompletion(outcomes::add));
                  ours(inner -> insert("dropped"));
                });
            outer.setRollbackOnly();
          });
      assertThat(other.rows()).containsExactly("x");
    }
    assertStored("a");
    assertThat(outcomes).containsExactly(Outcome.ROLLED_BACK);
  }

  @Test
  void twoOfOurManagersOnOneOfSpringsShareItsTransaction() throws SQLException {
    SpringTransactionManager second = SpringTransactionManager.of(spring);
    ours(
        outer -> {
          second.execute(
              TransactionDefinition.DEFAULT,
              status -> {
                ours(inner -> insert("a"));
                return null;
              });
          insert("b");
          outer.setRollbackOnly();
        });
    assertStored();
  }
}
