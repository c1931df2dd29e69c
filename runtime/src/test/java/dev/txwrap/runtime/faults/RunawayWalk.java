package dev.txwrap.runtime.faults;

import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionStatus;
import dev.txwrap.runtime.WrapperSupport;
import dev.txwrap.runtime.exception.IllegalTransactionStateException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A recursion without an end and outside any transaction, which runs one at each level. So the
 * stack runs out in a transaction that has no outer one to clean up after it.
 */
public final class RunawayWalk implements BiFunction<Boolean, Integer, List<String>> {
  private static final TransactionDefinition DEFINITION = TransactionDefinition.DEFAULT;

  private boolean asWrapper;
  private int framesOfAWrite;
  private int returned;
  private final MemoryManager manager = new MemoryManager(this::step);

  /** Returns what is wrong afterwards. */
  @Override
  public List<String> apply(Boolean wrapper, Integer frames) {
    asWrapper = wrapper;
    framesOfAWrite = frames;
    List<String> wrong = new ArrayList<>();
    try {
      walk();
    } catch (StackOverflowError expected) {
      // What follows is the test.
    } catch (Throwable other) {
      if (Reports.within(List.of(other)).stream().noneMatch(StackOverflowError.class::isInstance)) {
        wrong.add("the overflow was hidden by " + other);
      }
    }
    try {
      wrong.add("left on the thread: " + manager.current());
    } catch (IllegalTransactionStateException clean) {
      // No scope is open.
    }
    if (manager.open != 0) {
      wrong.add(manager.open + " not released");
    }
    if (manager.rows.size() != returned) {
      wrong.add(returned + " calls returned, and " + manager.rows.size() + " rows are stored");
    }
    return wrong;
  }

  @SuppressWarnings("InfiniteRecursion")
  private void walk() throws SQLException {
    if (asWrapper) {
      save();
    } else {
      manager.execute(DEFINITION, status -> write());
    }
    returned++;
    walk();
  }

  private void save() throws SQLException {
    TransactionStatus status = WrapperSupport.begin(manager, DEFINITION);
    try {
      write();
    } catch (Throwable failure) {
      WrapperSupport.completeAfter(manager, status, DEFINITION, failure);
      throw failure;
    }
    manager.commit(status);
  }

  private Void write() throws SQLException {
    manager.write("A");
    return null;
  }

  private void step(String name) {
    if (name.equals("write")) {
      descend(framesOfAWrite);
    }
  }

  private static long descend(int frames) {
    return frames == 0 ? 0 : 1 + descend(frames - 1);
  }
}
