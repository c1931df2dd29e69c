package dev.txwrap.runtime.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps every failure visible: thrown, suppressed or, at the least, logged. */
@SuppressWarnings("ReferenceEquality") // An exception is known by its identity.
public final class Failures {
  private static final int MOST_CAUSES = 100;
  private static final int FRAMES_TO_LOG = 1_000;

  private Failures() {}

  /** The first failure, with the later one suppressed. One of the two must be there. */
  public static Throwable combine(@Nullable Throwable first, @Nullable Throwable later) {
    Throwable combined = combineIfAny(first, later);
    if (combined == null) {
      throw new IllegalArgumentException("no failure");
    }
    return combined;
  }

  public static @Nullable Throwable combineIfAny(
      @Nullable Throwable first, @Nullable Throwable later) {
    if (first == null) {
      return later;
    }
    suppress(first, later);
    return first;
  }

  public static void suppress(Throwable first, @Nullable Throwable later) {
    if (later == null || later == first) {
      return;
    }
    first.addSuppressed(later);
    // A preallocated error, or a stackless exception of the user's, drops what is added to it.
    if (!containsSame(Arrays.asList(first.getSuppressed()), later)) {
      log("A further failure came after " + first.getClass().getName() + ".", later);
    }
  }

  /** The failure and its causes, outermost first. A cycle ends the list. */
  public static List<Throwable> causes(Throwable failure) {
    List<Throwable> causes = new ArrayList<>();
    for (Throwable cause = failure;
        cause != null && causes.size() < MOST_CAUSES && !containsSame(causes, cause);
        cause = cause.getCause()) {
      causes.add(cause);
    }
    return causes;
  }

  public static boolean containsSame(List<Throwable> failures, Throwable wanted) {
    for (Throwable failure : failures) {
      if (failure == wanted) {
        return true;
      }
    }
    return false;
  }

  /** Throws the very object, even a checked exception that a hook threw undeclared. */
  public static RuntimeException rethrow(Throwable failure) {
    return Failures.<RuntimeException>throwAs(failure);
  }

  @SuppressWarnings("unchecked") // The cast is erased, which is the point.
  private static <X extends Throwable> RuntimeException throwAs(Throwable failure) throws X {
    throw (X) failure;
  }

  /**
   * The logger is looked up only now: starting the logging system costs more than a transaction.
   */
  public static void log(String message, Throwable failure) {
    try {
      descend(FRAMES_TO_LOG);
      System.getLogger("dev.txwrap").log(System.Logger.Level.WARNING, message, failure);
    } catch (Throwable unloggable) {
      // There is nobody left to tell, and the transaction's clean-up must go on.
    }
  }

  /** A logging system that overflows the stack as it starts stays broken, so overflow here. */
  private static int descend(int frames) {
    return frames == 0 ? 0 : 1 + descend(frames - 1);
  }
}
