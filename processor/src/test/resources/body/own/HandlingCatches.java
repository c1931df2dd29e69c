package own;

import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.runtime.TransactionManager;
import dev.txwrap.runtime.TransactionSavepoint;
import jakarta.persistence.NoResultException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import library.Asserts;
import library.LedgerDao;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.util.Assert;
import shop.AuditLog;
import shop.Errors;
import shop.Mailer;
import shop.Orders;
import shop.OutOfStock;
import shop.Result;
import shop.StoreException;

/** Catches around a write that deal with its failure, or cannot get it. */
public class HandlingCatches {
  private static final Logger log = LoggerFactory.getLogger(HandlingCatches.class);

  private TransactionManager manager;
  private LedgerDao ledger;
  private Orders orders;
  private Mailer mailer;
  private AuditLog audit;

  @Transactional
  public void rethrows() {
    try {
      ledger.debit(1, 100);
    } catch (RuntimeException e) { // quiet: SwallowedException
      log.warn("failed", e);
      throw e;
    }
  }

  @Transactional
  public void wraps() {
    try {
      orders.place(1);
    } catch (SQLException e) { // quiet: SwallowedException
      throw Errors.translate(e);
    }
  }

  @Transactional
  public void throwsOnACondition(boolean strict) {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      if (strict) {
        throw new IllegalStateException();
      }
    }
  }

  @Transactional
  public void handsItOn() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      Errors.report(e);
    }
  }

  @Transactional
  public void handsOnItsCause() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      Errors.report((RuntimeException) e.getCause());
    }
  }

  @Transactional
  public void handsOnByPattern() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      if (e instanceof IllegalStateException state) {
        Errors.report(state);
      }
    }
  }

  @Transactional
  public Exception keepsIt() {
    Exception failure = null;
    try {
      ledger.debit(1, 100);
    } catch (RuntimeException e) { // quiet: SwallowedException
      failure = e;
    }
    return failure;
  }

  @Transactional
  public void completesAFuture(CompletableFuture<Void> done) {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      done.completeExceptionally(e);
    }
  }

  @Transactional
  public void throwsThroughHelpers() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      Errors.giveUp(e.getMessage());
    }
  }

  @Transactional
  public void throwsThroughAHelperInAJar() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      Asserts.fail("could not pay");
    }
  }

  @Transactional
  public void marks() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
      manager.current().setRollbackOnly();
    }
  }

  @Transactional
  public void marksThroughAHelper() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      undo();
    }
  }

  @Transactional
  public void rollsBackToASavepoint() {
    TransactionSavepoint savepoint = manager.current().createSavepoint();
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      manager.current().rollbackToSavepoint(savepoint);
    }
  }

  @Transactional
  public void setsAFlagThatThrows() {
    boolean failed = false;
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      failed = true;
    }
    if (failed) {
      throw new IllegalStateException();
    }
  }

  @Transactional
  public void collectsMessagesThatMark() {
    List<String> errors = new ArrayList<>();
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      errors.add(e.getMessage());
    }
    if (!errors.isEmpty()) {
      undo();
    }
    log.info("done");
  }

  @Transactional
  public void assertsAFlag() {
    boolean paid = false;
    try {
      ledger.debit(1, 100);
      paid = true;
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
    Assert.state(paid, "not paid");
  }

  @Transactional
  public void marksInFinally() {
    boolean paid = false;
    try {
      ledger.debit(1, 100);
      paid = true;
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    } finally {
      if (!paid) {
        manager.current().setRollbackOnly();
      }
    }
  }

  @Transactional
  public Result fallsThroughToAThrow() {
    try {
      ledger.debit(1, 100);
      return Result.ok();
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
    log.info("giving up");
    throw new IllegalStateException();
  }

  @Transactional
  public void catchesAnotherKind(String text) {
    try {
      ledger.debit(1, 100);
      Integer.parseInt(text);
    } catch (NumberFormatException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void catchesIo(Path path) {
    try {
      ledger.debit(1, 100);
      Files.delete(path);
    } catch (IOException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void catchesABusinessException() {
    try {
      ledger.debit(1, 100);
      reserve();
    } catch (OutOfStock e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void catchesAnEmptyResult() {
    try {
      ledger.debit(1, 100);
    } catch (EmptyResultDataAccessException | NoResultException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void letsSqlExceptionThrough() throws SQLException {
    try {
      orders.place(1);
    } catch (RuntimeException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void rethrowsSqlExceptionFirst() throws SQLException {
    try {
      orders.place(1);
    } catch (SQLException e) {
      throw e;
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void rethrowsTheWrapperFirst() {
    try {
      orders.ship(1);
    } catch (StoreException e) {
      throw e;
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void wrapperThatThisWriteNeverThrows() {
    try {
      ledger.debit(1, 100);
    } catch (StoreException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional(readOnly = true)
  public void readOnly() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional(onSqlError = OnSqlError.CONTINUE)
  public void continues() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional(propagation = Propagation.NOT_SUPPORTED)
  public void outsideTransactions() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  public void notAnnotated() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  private void helperOfAMethodThatContinues() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  @SuppressWarnings({"unused", "txwrap:SwallowedException"})
  public void silencedOnTheMethod() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void silencedOnTheParameter() {
    try {
      ledger.debit(1, 100);
    } catch (@SuppressWarnings("txwrap:SwallowedException") Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional(onSqlError = OnSqlError.CONTINUE)
  public void caller() {
    helperOfAMethodThatContinues();
  }

  @Transactional
  public void inAHook() {
    manager
        .current()
        .afterCommit(
            () -> {
              try {
                audit.joined("paid");
              } catch (RuntimeException e) { // quiet: SwallowedException
                log.warn("failed", e);
              }
            });
  }

  @Transactional
  public void silencedOnALocal(List<Long> ids) {
    @SuppressWarnings("txwrap:SwallowedException")
    boolean all =
        ids.stream()
            .allMatch(
                id -> {
                  try {
                    return ledger.insertEntry(id) == 1;
                  } catch (RuntimeException e) { // quiet: SwallowedException
                    return false;
                  }
                });
  }

  private void undo() {
    manager.current().setRollbackOnly();
    log.warn("rolled back");
  }

  private void reserve() throws OutOfStock {}
}
