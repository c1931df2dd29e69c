package own;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import dev.txwrap.runtime.TransactionManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.util.List;
import library.LedgerDao;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shop.AuditLog;
import shop.Errors;
import shop.Mailer;
import shop.Orders;
import shop.Result;

/** Catch blocks that at most log. */
public class DroppingCatches {
  private static final Logger log = LoggerFactory.getLogger(DroppingCatches.class);

  private TransactionManager manager;
  private LedgerDao ledger;
  private Orders orders;
  private Mailer mailer;
  private AuditLog audit;

  @Transactional
  public void empty() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
    }
  }

  @Transactional
  public void throwable() {
    try {
      ledger.debit(1, 100);
    } catch (Throwable e) { // found: SwallowedException
      System.err.println("failed: " + e);
    }
  }

  @Transactional
  public void multiCatch(Path path) {
    try {
      orders.place(1);
      Files.delete(path);
    } catch (IOException | SQLException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void subclassOfSqlException() throws SQLException {
    try {
      orders.place(1);
    } catch (SQLIntegrityConstraintViolationException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public boolean returnsFalse() {
    try {
      ledger.debit(1, 100);
      return true;
    } catch (RuntimeException e) { // found: SwallowedException
      return false;
    }
  }

  @Transactional
  public Result returnsTheMessage() {
    try {
      ledger.debit(1, 100);
      return Result.ok();
    } catch (Exception e) { // found: SwallowedException
      return Result.fail(e.getMessage());
    }
  }

  @Transactional
  public void formatsForTheLog() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      log.error(Errors.stackTrace(e), e.getCause());
      String text = String.format("%s", e);
    }
  }

  @Transactional
  public void fluentLog() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      log.atError().setCause(e).log("failed");
    }
  }

  @Transactional
  public void platformLog() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      System.getLogger("shop").log(System.Logger.Level.ERROR, "failed", e);
    }
  }

  @Transactional
  public void testsTheType() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      if (e instanceof IllegalStateException) {
        log.info("busy");
      }
    }
  }

  @Transactional
  public void callsAHelperThatChecksItsArgument() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      mailer.send("failed");
    }
  }

  @Transactional
  public void writesInALambda(List<Long> ids) {
    try {
      ids.forEach(id -> ledger.debit(id, 100));
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void writesByMethodReference(List<Long> ids) {
    try {
      ids.stream().filter(id -> id > 0).forEach(orders::ship);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void writesBesideANestedCall() {
    try {
      audit.nested("paying");
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void rethrowsOnlyTheOtherForm() {
    try {
      orders.place(1);
    } catch (RuntimeException e) { // quiet: SwallowedException
      throw e;
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void innerCatchRethrows() {
    try {
      try {
        orders.place(1);
      } catch (SQLException e) { // quiet: SwallowedException
        throw new IllegalArgumentException(e);
      }
    } catch (RuntimeException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void throwsLaterForAnotherReason(int count) {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
    if (count < 0) {
      throw new IllegalArgumentException("count");
    }
  }

  @Transactional
  public void setsAFlagThatOnlyLogs() {
    boolean failed = false;
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      failed = true;
    }
    if (failed) {
      log.warn("failed");
    }
  }

  @Transactional(propagation = Propagation.MANDATORY)
  public void mandatory() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  private void helperOfTransactionalMethods() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  @SuppressWarnings("txwrap:OtherThread")
  public void silencesAnotherId() {
    try {
      ledger.debit(1, 100);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void caller() {
    helperOfTransactionalMethods();
  }

  @Transactional
  public void insideALambda(List<Long> ids) {
    ids.forEach(
        id -> {
          try {
            orders.place(id);
          } catch (SQLException e) { // found: SwallowedException
            log.warn("skipped {}", id, e);
          }
        });
  }
}
