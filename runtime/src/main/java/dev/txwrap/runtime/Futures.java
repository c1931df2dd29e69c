package dev.txwrap.runtime;

import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Looks into a returned future without waiting for it. */
final class Futures {
  private Futures() {}

  /** The failure of a future that has already failed or was cancelled; null for anything else. */
  static @Nullable Throwable failureOf(Object result) {
    try {
      if (result instanceof CompletionStage<?> stage) {
        // A minimal stage is a Future too, but refuses isDone().
        return failureIfDone(stage.toCompletableFuture());
      }
      return result instanceof Future<?> future ? failureIfDone(future) : null;
    } catch (UnsupportedOperationException opaque) {
      return null;
    } catch (Throwable failure) {
      return failure;
    }
  }

  private static @Nullable Throwable failureIfDone(Future<?> future) {
    if (!future.isDone()) {
      return null;
    }
    // Some futures answer an interrupted thread with InterruptedException even when done.
    boolean interrupted = Thread.interrupted();
    try {
      future.get();
      return null;
    } catch (ExecutionException failed) {
      return failed.getCause() == null ? failed : failed.getCause();
    } catch (InterruptedException failed) {
      interrupted = true;
      return failed;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
