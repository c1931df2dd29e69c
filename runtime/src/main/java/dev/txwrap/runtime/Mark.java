package dev.txwrap.runtime;

import dev.txwrap.runtime.exception.TransactionException;
import dev.txwrap.runtime.internal.Failures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reason, shared by all scopes, why a transaction must not commit. Marks form a list from the
 * newest back, so a savepoint only has to remember the head.
 */
final class Mark {
  /** A doomed loop may fail a million times; past this many marks, more add nothing. */
  private static final int MOST = 16;

  private final @Nullable Mark previous;
  private final int count;
  private String reason;
  private @Nullable Throwable cause;

  /** The scope whose statement failed, while a rule of that scope may still excuse the failure. */
  private @Nullable Scope<?> excusableBy;

  private boolean excused;

  private Mark(
      @Nullable Mark previous,
      String reason,
      @Nullable Throwable cause,
      @Nullable Scope<?> excusableBy) {
    this.previous = previous;
    this.count = previous == null ? 1 : previous.count + 1;
    this.reason = reason;
    this.cause = cause;
    this.excusableBy = count < MOST ? excusableBy : null;
  }

  static Mark add(
      @Nullable Mark newest,
      String reason,
      @Nullable Throwable cause,
      @Nullable Scope<?> excusableBy) {
    // Excused marks must not count, or a loop of excused failures would reach the limit.
    Mark standing = newest;
    while (standing != null && standing.excused) {
      standing = standing.previous;
    }
    return standing != null && standing.count == MOST
        ? standing
        : new Mark(standing, reason, cause, excusableBy);
  }

  /** The oldest mark that still stands. */
  static @Nullable Mark first(@Nullable Mark newest) {
    Mark first = null;
    for (Mark mark = newest; mark != null; mark = mark.previous) {
      if (!mark.excused) {
        first = mark;
      }
    }
    return first;
  }

  /**
   * Lifts the marks of the scope's statements whose failure left it as an exception that commits.
   */
  static void excuse(@Nullable Mark newest, Scope<?> scope, Throwable escaped) {
    List<Throwable> causes = carriedBy(escaped);
    for (Mark mark = newest; mark != null; mark = mark.previous) {
      mark.excused |= mark.escapedAs(scope, causes);
    }
  }

  /** A statement's failure that leaves its scope was not swallowed there: say what did happen. */
  static void restate(@Nullable Mark newest, Scope<?> scope, String reason, Throwable escaped) {
    List<Throwable> causes = carriedBy(escaped);
    for (Mark mark = newest; mark != null; mark = mark.previous) {
      if (mark.escapedAs(scope, causes)) {
        mark.reason = reason;
        mark.cause = escaped;
        mark.excusableBy = null;
      }
    }
  }

  /** A refusal of ours cites a failure as its cause, but that failure was caught all the same. */
  private static List<Throwable> carriedBy(Throwable escaped) {
    List<Throwable> causes = Failures.causes(escaped);
    for (int i = 0; i < causes.size(); i++) {
      if (causes.get(i) instanceof TransactionException) {
        return causes.subList(0, i + 1);
      }
    }
    return causes;
  }

  private boolean escapedAs(Scope<?> scope, List<Throwable> causes) {
    return excusableBy == scope && cause != null && Failures.containsSame(causes, cause);
  }

  String reason() {
    return reason;
  }

  @Nullable Throwable cause() {
    return cause;
  }
}
