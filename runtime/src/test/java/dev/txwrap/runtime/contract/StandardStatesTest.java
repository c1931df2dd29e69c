package dev.txwrap.runtime.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.exception.BadSqlGrammarException;
import dev.txwrap.runtime.exception.ConcurrencyFailureException;
import dev.txwrap.runtime.exception.ConnectionFailureException;
import dev.txwrap.runtime.exception.DataIntegrityViolationException;
import dev.txwrap.runtime.exception.DuplicateKeyException;
import dev.txwrap.runtime.exception.QueryTimeoutException;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import java.sql.BatchUpdateException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLRecoverableException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The translation of failures of databases that have no table of their own. */
final class StandardStatesTest {
  private final JdbcTransactionManager manager =
      JdbcTransactionManager.of(new DriverManagerDataSource("jdbc:h2:mem:"));

  @ParameterizedTest
  @CsvSource({
    "08S01, ConnectionFailureException",
    "22003, DataIntegrityViolationException",
    "23000, DataIntegrityViolationException",
    "23505, DuplicateKeyException",
    "25006, ReadOnlyViolationException",
    "40001, ConcurrencyFailureException",
    "40002, DataIntegrityViolationException",
    "40003, ConnectionFailureException",
    "42000, BadSqlGrammarException",
    "HYT00, QueryTimeoutException",
    "99999, UncategorizedDataAccessException",
    "'', UncategorizedDataAccessException",
    ", UncategorizedDataAccessException"
  })
  void aStandardSqlStateDecidesTheClass(String state, String expected) {
    assertThat(
            translated(manager, new SQLException("failed", state, 4711)).getClass().getSimpleName())
        .isEqualTo(expected);
  }

  @Test
  void withoutAKnownStateTheJdbcExceptionsClassDecides() {
    Map.of(
            new SQLIntegrityConstraintViolationException(), DataIntegrityViolationException.class,
            new SQLDataException(), DataIntegrityViolationException.class,
            new SQLTransactionRollbackException(), ConcurrencyFailureException.class,
            new SQLTimeoutException(), QueryTimeoutException.class,
            new SQLSyntaxErrorException(), BadSqlGrammarException.class,
            new SQLRecoverableException(), ConnectionFailureException.class)
        .forEach(
            (failure, expected) ->
                assertThat(translated(manager, failure)).isExactlyInstanceOf(expected));
  }

  @Test
  void aBatchsFailureWithNoStateIsJudgedByTheStatementsBehindIt() {
    SQLException batch = new BatchUpdateException();
    batch.setNextException(new SQLException("duplicate", "23505"));
    assertThat(translated(manager, batch)).isExactlyInstanceOf(DuplicateKeyException.class);
  }

  @Test
  void aUsersTranslationCanMakeAFailureRetryable() {
    JdbcTransactionManager own =
        JdbcTransactionManager.builder(new DriverManagerDataSource("jdbc:h2:mem:"))
            .translator(failure -> new ConcurrencyFailureException("deadlock", failure, true))
            .build();
    AtomicInteger attempts = new AtomicInteger();
    assertThatThrownBy(
            () ->
                own.execute(
                    TransactionDefinition.builder().retries(2).build(),
                    status -> {
                      throw new SQLException("attempt " + attempts.incrementAndGet(), "61000", 60);
                    }))
        .hasMessage("attempt 3");
  }

  @Test
  void aTranslatorThatThrowsHidesNoFailure() {
    RuntimeException broken = new IllegalStateException("translator");
    JdbcTransactionManager own =
        JdbcTransactionManager.builder(new DriverManagerDataSource("jdbc:h2:mem:"))
            .translator(
                failure -> {
                  throw broken;
                })
            .build();
    SQLException duplicate = new SQLException("duplicate", "23505");
    assertThat(translated(own, duplicate)).isExactlyInstanceOf(DuplicateKeyException.class);
    assertThat(duplicate.getSuppressed()).containsExactly(broken);
  }

  private static Throwable translated(JdbcTransactionManager manager, SQLException failure) {
    Throwable thrown =
        catchThrowable(
            () ->
                manager.execute(
                    TransactionDefinition.DEFAULT,
                    status ->
                        manager.withConnection(
                            connection -> {
                              throw failure;
                            })));
    assertThat(thrown).cause().isSameAs(failure);
    return thrown;
  }
}
