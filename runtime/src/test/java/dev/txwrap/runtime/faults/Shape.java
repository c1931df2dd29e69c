package dev.txwrap.runtime.faults;

import static dev.txwrap.annotations.Propagation.NESTED;
import static dev.txwrap.annotations.Propagation.NOT_SUPPORTED;
import static dev.txwrap.annotations.Propagation.REQUIRES_NEW;
import static dev.txwrap.annotations.Propagation.SUPPORTS;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.exception.ConcurrencyFailureException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** The programs that are run under faults, each with the rows that it stores when there is none. */
enum Shape {
  PLAIN("A", "B"),
  THROWS,
  THROWS_AND_COMMITS("A"),
  MARKED,
  SERIALIZABLE("A"),
  SERIALIZABLE_THROWS,
  READ_ONLY,
  TIMEOUT("A"),
  JOINED_AND_CAUGHT("A", "B"),
  NESTED_FIRST("A", "B"),
  NESTED_THROWS("A", "B"),
  NEW_INSIDE("B", "N"),
  NEW_INSIDE_AND_CAUGHT("B", "N"),
  HOOKS("A", "B", "C"),
  SWALLOWS("A", "B"),
  CONTINUES("A", "B"),
  DUPLICATE_IN_NESTED("A", "B"),
  REACHES_THE_STORE("A", "B"),
  RETRIES("B"),
  AUTO_COMMIT("A"),
  AUTO_COMMIT_READ_ONLY,
  AUTO_COMMIT_INSIDE("B", "N");

  /** A suspended transaction's row, on the databases that take two writers. */
  static final String HELD = "held";

  private final String rows;

  Shape(String... rows) {
    this.rows = String.join(",", rows);
  }

  List<String> rowsWithoutFaults() {
    return rows.isEmpty() ? List.of() : List.of(rows.split(","));
  }

  void run(Caller caller) throws Exception {
    caller.call(attributes(), body(caller));
  }

  private TransactionDefinition.Builder attributes() {
    Duration ample = Duration.ofMinutes(1);
    return switch (this) {
      case THROWS_AND_COMMITS -> tx().noRollbackFor(Declined.class);
      case SERIALIZABLE, SERIALIZABLE_THROWS -> tx().isolation(Isolation.SERIALIZABLE);
      case READ_ONLY -> tx().readOnly(true);
      case TIMEOUT -> tx().timeout(ample);
      case CONTINUES -> tx().onSqlError(OnSqlError.CONTINUE);
      case RETRIES -> tx().retries(1);
      case AUTO_COMMIT -> tx().propagation(SUPPORTS).timeout(ample);
      case AUTO_COMMIT_READ_ONLY -> tx().propagation(SUPPORTS).readOnly(true);
      default -> tx();
    };
  }

  private Caller.Body body(Caller caller) {
    Caller.Body writes = status -> caller.write("N");
    Caller.Body writesAndThrows =
        status -> {
          caller.write(this == NESTED_THROWS ? "N" : "A");
          throw new Declined();
        };
    return switch (this) {
      case PLAIN -> between(caller, () -> {});
      case THROWS, THROWS_AND_COMMITS, SERIALIZABLE_THROWS -> writesAndThrows;
      case MARKED ->
          status -> {
            caller.write("A");
            caller.mark(status);
          };
      case SERIALIZABLE, TIMEOUT, AUTO_COMMIT -> status -> caller.write("A");
      case READ_ONLY, AUTO_COMMIT_READ_ONLY -> status -> caller.rig.read();
      case JOINED_AND_CAUGHT -> first(caller, tx().isolation(Isolation.READ_COMMITTED));
      case NESTED_FIRST -> first(caller, tx().propagation(NESTED));
      case NESTED_THROWS -> nests(caller, writesAndThrows);
      case DUPLICATE_IN_NESTED -> nests(caller, status -> caller.tryToWrite("A"));
      case NEW_INSIDE ->
          suspends(caller, () -> caller.call(tx().propagation(REQUIRES_NEW), writes));
      case NEW_INSIDE_AND_CAUGHT ->
          suspends(
              caller,
              () -> caller.swallow(() -> caller.call(tx().propagation(REQUIRES_NEW), writes)));
      case AUTO_COMMIT_INSIDE ->
          suspends(
              caller,
              () -> caller.swallow(() -> caller.call(tx().propagation(NOT_SUPPORTED), writes)));
      case HOOKS -> hooks(caller);
      case SWALLOWS, CONTINUES ->
          status -> {
            caller.tryToWrite("A");
            caller.tryToWrite("B");
          };
      case REACHES_THE_STORE -> between(caller, () -> caller.swallow(caller.rig::reachTheStore));
      case RETRIES -> losesOnce(caller);
    };
  }

  private static Caller.Body between(Caller caller, Caller.Action action) {
    return status -> {
      caller.write("A");
      action.run();
      caller.write("B");
    };
  }

  /** The inner call is the first to need a connection. */
  private static Caller.Body first(Caller caller, TransactionDefinition.Builder inner) {
    return status -> {
      caller.swallow(() -> caller.call(inner, unused -> caller.write("A")));
      caller.write("B");
    };
  }

  private static Caller.Body nests(Caller caller, Caller.Body inner) {
    return between(
        caller, () -> caller.swallow(() -> caller.call(tx().propagation(NESTED), inner)));
  }

  private static Caller.Body suspends(Caller caller, Caller.Action inner) {
    return status -> {
      if (caller.rig.takesTwoWriters()) {
        caller.write(HELD);
      }
      inner.run();
      caller.write("B");
    };
  }

  private static Caller.Body hooks(Caller caller) {
    Caller.Action anew =
        () -> caller.call(tx().propagation(REQUIRES_NEW), status -> caller.write("C"));
    return status -> {
      caller.listen(status);
      status.beforeCommit(unchecked(() -> caller.write("B")));
      status.afterCommit(unchecked(anew));
      status.afterRollback(unchecked(anew));
      caller.write("A");
    };
  }

  private static Caller.Body losesOnce(Caller caller) {
    AtomicBoolean lost = new AtomicBoolean();
    return status -> {
      caller.write(lost.get() ? "B" : "A");
      if (!lost.getAndSet(true)) {
        throw new ConcurrencyFailureException("deadlock", null, true);
      }
    };
  }

  private static TransactionDefinition.Builder tx() {
    return TransactionDefinition.builder();
  }

  private static Runnable unchecked(Caller.Action action) {
    return () -> {
      try {
        action.run();
      } catch (RuntimeException failure) {
        throw failure;
      } catch (Exception failure) {
        throw new IllegalStateException(failure);
      }
    };
  }

  private static final class Declined extends Exception {
    private static final long serialVersionUID = 1;
  }
}
