package dev.txwrap.runtime.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.runtime.differential.UnderSpring.Difference;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code -Dtxwrap.trees=100000} runs more of them. */
final class SpringDifferentialTest {
  private static final int TREES = Integer.getInteger("txwrap.trees", 1_500);

  /**
   * Lines of a trace: propagation, place, role, mark, how the body ended -> what the caller got.
   */
  private static final List<String> OUTCOMES =
      List.of(
          "owner unmarked returns -> returns",
          "owner marked returns -> returns",
          "owner marked returns -> UnexpectedRollbackException",
          "owner marked throws -> UnexpectedRollbackException",
          "REQUIRED inside guest marked returns -> returns",
          "REQUIRES_NEW inside owner unmarked returns -> returns",
          "REQUIRES_NEW inside owner marked returns -> UnexpectedRollbackException",
          "NESTED outside owner",
          "NESTED inside guest marked returns -> returns",
          "NESTED inside guest marked returns -> UnexpectedRollbackException",
          "NESTED inside refused -> CannotCreateTransactionException",
          "NOT_SUPPORTED inside bare",
          "MANDATORY outside refused -> IllegalTransactionStateException",
          "NEVER inside refused -> IllegalTransactionStateException",
          "bare unmarked throws -> IllegalTransactionStateException",
          "guest unmarked throws -> IOException",
          "guest unmarked throws -> NumberFormatException",
          "owner unmarked throws -> InternalError",
          "swallows 23502 under ROLLBACK",
          "swallows 23502 under CONTINUE",
          "sees w",
          "stored []",
          "stored [w");

  private static Store store;

  @BeforeAll
  static void open() throws SQLException {
    store = new Store(TestDatabase.H2, Pooling.HIKARI, RandomCalls.MOST_LEVELS);
  }

  @AfterAll
  static void close() throws SQLException {
    store.close();
  }

  @Test
  void randomCallTreesSeeThrowAndStoreTheSameAsUnderSpring() throws SQLException {
    Interpreter txwrap = new UnderTxwrap(store);
    Interpreter spring = new UnderSpring(store, EnumSet.allOf(Difference.class));
    Map<String, Integer> treesThatReach = new TreeMap<>();
    List<String> outcomes = new ArrayList<>(OUTCOMES);
    for (Propagation propagation : Propagation.values()) {
      outcomes.addAll(List.of(propagation + " inside", propagation + " outside"));
    }
    outcomes.forEach(outcome -> treesThatReach.put(outcome, 0));
    int committedByRule = 0;

    for (int seed = 0; seed < TREES; seed++) {
      Call tree = RandomCalls.tree(seed);
      List<String> trace = txwrap.trace(tree);
      assertThat(trace).as("seed %d: %s", seed, tree).isEqualTo(spring.trace(tree));
      String lines = String.join("\n", trace);
      treesThatReach.replaceAll((outcome, trees) -> trees + (lines.contains(outcome) ? 1 : 0));
      committedByRule += commitsAsItThrows(tree, trace) ? 1 : 0;
    }

    treesThatReach.put("committed by a rule", committedByRule);
    assertThat(treesThatReach)
        .allSatisfy((outcome, trees) -> assertThat(trees).as(outcome).isGreaterThanOrEqualTo(10));
  }

  @ParameterizedTest
  @EnumSource
  void theTreesTellEachStatedDifferenceFromPlainSpring(Difference leftOut) throws SQLException {
    Set<Difference> others = EnumSet.complementOf(EnumSet.of(leftOut));
    Interpreter txwrap = new UnderTxwrap(store);
    Interpreter spring = new UnderSpring(store, others);
    int alike = 0;
    while (alike < TREES
        && txwrap.trace(RandomCalls.tree(alike)).equals(spring.trace(RandomCalls.tree(alike)))) {
      alike++;
    }
    assertThat(alike).isLessThan(TREES);
  }

  @Test
  void aRefusalThatCitesASwallowedFailureDoesNotLetARuleExcuseIt() throws SQLException {
    Call nested =
        new Call(Propagation.NESTED, List.of(), List.of(), OnSqlError.ROLLBACK, List.of());
    Call tree =
        new Call(
            Propagation.REQUIRED,
            List.of(),
            List.of(RuntimeException.class),
            OnSqlError.ROLLBACK,
            List.of(
                new Call.Write("A"), new Call.SwallowSqlError(), new Call.Invoke(nested, false)));

    assertThat(new UnderTxwrap(store).trace(tree))
        .endsWith(
            "REQUIRED outside owner marked throws -> UnexpectedRollbackException", "stored []");
  }

  private static boolean commitsAsItThrows(Call tree, List<String> trace) {
    return trace.get(trace.size() - 2).contains("owner unmarked throws")
        && tree.body().get(0) instanceof Call.Write first
        && trace.get(trace.size() - 1).contains("[" + first.name());
  }
}
