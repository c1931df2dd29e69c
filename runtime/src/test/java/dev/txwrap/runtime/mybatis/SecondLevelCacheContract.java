package dev.txwrap.runtime.mybatis;

import static dev.txwrap.annotations.Propagation.NESTED;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static dev.txwrap.annotations.Propagation.SUPPORTS;
import static dev.txwrap.runtime.testing.TestDatabase.H2;
import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.runtime.contract.ContractTest;
import dev.txwrap.runtime.exception.CommitOutcomeUnknownException;
import dev.txwrap.runtime.exception.DataIntegrityViolationException;
import org.apache.ibatis.session.ExecutorType;
import org.junit.jupiter.api.Timeout;

/** The second-level cache. A row written behind its back tells whether it answered. */
@Timeout(30)
abstract class SecondLevelCacheContract extends MyBatisCase {
  @ContractTest(on = H2)
  void whatATransactionReadIsCachedOnceItHasCommitted() throws Exception {
    startWith(ExecutorType.SIMPLE);
    run(
        outer(),
        status -> {
          cached.add("a");
          assertThat(cached.names()).containsExactly("a");
        });
    store.run(store.insertSql("unseen"));
    assertThat(cached.names()).containsExactly("a");
  }

  @ContractTest(on = H2)
  void aRollbackCachesNothingEvenIfOnlyJdbcWrote() throws Exception {
    startWith(ExecutorType.SIMPLE);
    runAndFail(
        outer(),
        status -> {
          jdbc(store.insertSql("a"));
          assertThat(cached.names()).containsExactly("a");
        });
    assertThat(cached.names()).isEmpty();
  }

  @ContractTest(on = H2)
  void aRefusedCommitCachesNothing() throws Exception {
    startWith(ExecutorType.SIMPLE);
    commits.refuseNext();
    assertThatRun(
            outer(),
            status -> {
              cached.add("a");
              assertThat(cached.names()).containsExactly("a");
            })
        .isInstanceOf(DataIntegrityViolationException.class);
    assertThat(cached.names()).isEmpty();
  }

  @ContractTest(on = H2)
  void anUnknownOutcomeEmptiesTheCachesThatWereWrittenTo() throws Exception {
    startWith(ExecutorType.SIMPLE);
    assertThat(cached.names()).isEmpty();
    commits.loseNextReply();
    assertThatRun(outer(), status -> cached.add("a"))
        .isInstanceOf(CommitOutcomeUnknownException.class);
    assertThat(cached.names()).containsExactly("a");
  }

  @ContractTest(on = H2)
  void whatWasReadInARolledBackSavepointIsNotCachedAtTheCommit() throws Exception {
    startWith(ExecutorType.SIMPLE);
    run(
        outer(),
        status ->
            runAndFail(
                inner(NESTED),
                nested -> {
                  cached.add("undone");
                  assertThat(cached.names()).containsExactly("undone");
                }));
    assertThat(cached.names()).isEmpty();
  }

  @ContractTest(on = H2)
  void aWriteBeforeARolledBackSavepointStillOutdatesTheCache() throws Exception {
    startWith(ExecutorType.SIMPLE);
    assertThat(cached.names()).isEmpty();
    run(
        outer(),
        status -> {
          cached.add("a");
          runAndFail(inner(NESTED), nested -> cached.add("undone"));
          assertThat(cached.names()).containsExactly("a");
        });
    assertThat(cached.names()).containsExactly("a");
  }

  @ContractTest(on = H2)
  void whatWasReadBeforeAJdbcWriteIsNotCached() throws Exception {
    startWith(ExecutorType.SIMPLE);
    run(
        outer(),
        status -> {
          assertThat(cached.names()).isEmpty();
          jdbc(store.insertSql("a"));
        });
    assertThat(cached.names()).containsExactly("a");
  }

  @ContractTest(on = H2)
  void aDirtyReadIsNotCached() throws Exception {
    startWith(ExecutorType.SIMPLE);
    runAndFail(
        outer(),
        status -> {
          items.add("undone");
          run(
              inner(REQUIRES_NEW).isolation(Isolation.READ_UNCOMMITTED),
              reader -> assertThat(cached.names()).containsExactly("undone"));
        });
    assertThat(cached.names()).isEmpty();
  }

  @ContractTest(on = H2)
  void aWriteWithoutATransactionOutdatesTheCache() throws Exception {
    startWith(ExecutorType.SIMPLE);
    assertThat(cached.names()).isEmpty();
    run(inner(SUPPORTS), status -> cached.add("a"));
    assertThat(cached.names()).containsExactly("a");
  }
}
