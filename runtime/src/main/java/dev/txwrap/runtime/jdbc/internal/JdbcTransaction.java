package dev.txwrap.runtime.jdbc.internal;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.runtime.StoreSavepoint;
import dev.txwrap.runtime.TransactionContext;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.exception.ReadOnlyViolationException;
import dev.txwrap.runtime.internal.Database.Trait;
import dev.txwrap.runtime.internal.ErrorCodes;
import dev.txwrap.runtime.jdbc.internal.SqlEffect.Access;
import dev.txwrap.runtime.jdbc.internal.SqlEffect.Breach;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One transaction's connection, from its first use until it goes back to the pool. */
public class JdbcTransaction extends Lease {
  final TransactionContext context;

  /** Null until something fails or slips past the guards. */
  private @Nullable Liveness liveness;

  private @Nullable JdbcSavepoints savepoints;

  /** Null under the JDBC manager. */
  @Nullable LibraryTransaction library;

  private boolean suspended;
  boolean changedRows;

  JdbcTransaction(Pool pool, TransactionContext context) {
    super(pool);
    this.context = context;
  }

  /** A guarded handle, which borrows from the pool only once it is used. */
  public Connection connection() {
    return new GuardedConnection(this);
  }

  public void setSuspended(boolean suspended) {
    this.suspended = suspended;
  }

  public StoreSavepoint createSavepoint() throws SQLException {
    return savepoints().createForTemplate();
  }

  public Isolation isolation() throws SQLException {
    Connection connection = physical();
    try {
      return database().has(Trait.ALWAYS_SERIALIZABLE)
          ? Isolation.SERIALIZABLE
          : ChangedSettings.isolationOf(connection.getTransactionIsolation());
    } catch (SQLException failure) {
      throw noticed(failure);
    }
  }

  public void commit() throws SQLException {
    Connection connection = borrowed;
    if (connection == null) {
      return;
    }
    checkMayCommit(connection);
    PhysicalCommit.run(this, connection);
  }

  final void checkMayCommit(Connection connection) throws SQLException {
    if (liveness != null) {
      liveness.checkMayCommit();
    }
    if (context.definition().readOnly()) {
      leaveReadOnly(connection);
    }
  }

  public void rollback() throws SQLException {
    Connection connection = borrowed;
    if (connection == null) {
      return;
    }
    boolean spoiledBefore = spoiled;
    // Until the rollback has succeeded, restoring auto-commit would commit the failed work.
    spoiled = true;
    if (database().has(Trait.COMMIT_BEGINS_NEXT)) {
      undoSettings();
      if (liveness != null) {
        // The driver's rollback fails where the database has ended the transaction by itself.
        Liveness.isStillOpen(connection);
      }
    }
    connection.rollback();
    spoiled = spoiledBefore;
  }

  public void release() throws SQLException {
    giveBack(false);
  }

  @Override
  Connection physical() throws SQLException {
    Connection connection = borrowed;
    return connection != null ? connection : acquire();
  }

  private Connection acquire() throws SQLException {
    checkUse();
    Connection connection = null;
    try {
      connection = pool.borrow();
      pool.identify(connection);
      begin(connection, context.definition());
      if (savepoints != null) {
        savepoints.setPending(connection);
      }
    } catch (Throwable failure) {
      if (connection != null) {
        discardAfter(failure, connection);
        forgetSettings();
      }
      context.statementFailed(failure);
      throw failure;
    }
    borrowed = connection;
    return connection;
  }

  void begin(Connection connection, TransactionDefinition definition) throws SQLException {
    Isolation isolation = definition.isolation();
    boolean isolationBySql =
        isolation != Isolation.DEFAULT && database().has(Trait.ISOLATION_BY_SQL);
    if (isolation != Isolation.DEFAULT && !isolationBySql) {
      settings().setIsolation(connection, database(), isolation);
    }
    setAutoCommit(connection, false);
    if (definition.readOnly()) {
      settings().setReadOnly(connection, database());
    }
    if (isolationBySql) {
      OwnSql.execute(
          connection, "set transaction isolation level " + isolation.name().replace('_', ' '));
    }
  }

  private void leaveReadOnly(Connection connection) throws SQLException {
    if (ReadOnlyFence.hasWritten(connection, database())) {
      throw new ReadOnlyViolationException(
          name() + " is read-only, and was rolled back because it wrote or locked rows.", null);
    }
    if (database().has(Trait.COMMIT_BEGINS_NEXT)) {
      // Under the pragma, a driver that begins with a write lock could not begin the next one.
      undoSettings();
    }
  }

  @Override
  void checkStranger() throws SQLException {
    Thread thread = owner;
    throw thread == null ? Refusals.afterEnd(name()) : Refusals.otherThread(name(), thread);
  }

  @Override
  void admit(SqlEffect effect, @Nullable String sql) throws SQLException {
    Breach breach = effect.breach();
    if (breach == Breach.ENDS_TRANSACTION) {
      throw refuseEnding(Refusals.of(breach, name()));
    }
    if (context.definition().readOnly() && writes(effect, sql)) {
      throw refuse(Refusals.readOnly(name()));
    }
    if (breach != null) {
      throw refuse(Refusals.of(breach, name()));
    }
    if (suspended && (effect.access() != Access.QUERY || writes(effect, sql))) {
      JdbcTransaction running = pool.scopes.transaction();
      throw (running == null ? this : running).refuse(Refusals.suspended(name()));
    }
    if (liveness != null && !JdbcSavepoints.mayRepair(effect)) {
      liveness.checkTakesStatements();
    }
  }

  /** A refusal counts as a failed statement, but says nothing of the transaction's health. */
  SQLException refuse(SQLException refusal) {
    context.statementFailed(refusal);
    return refusal;
  }

  @Override
  void checkMayEnd(String call) throws SQLException {
    throw refuseEnding(Refusals.endsTransaction(name(), call));
  }

  private SQLException refuseEnding(SQLException refusal) {
    context.markRollbackOnly(
        "code inside it tried to commit or roll back the connection, which was refused. Remove"
            + " that call.",
        refusal);
    return refusal;
  }

  @Override
  Optional<Duration> timeLeft() {
    return context.checkDeadline();
  }

  @Override
  TransactionDefinition transactionDefinition() {
    return context.definition();
  }

  @Override
  String name() {
    return context.definition().name();
  }

  boolean holdsConnection() {
    return borrowed != null;
  }

  @Override
  void startingBatch() {
    if (database().has(Trait.PIPELINED_BATCHES)) {
      liveness().watchBatch(pool.scopes.scope());
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A handle is known by its identity.
  void beforeStatement(Connection handle, SqlEffect effect, @Nullable String sql) {
    if (library == null || JdbcSavepoints.mayRepair(effect)) {
      return;
    }
    boolean mayWrite =
        writes(effect, sql) || (effect.access() != Access.QUERY && effect.savepoints().isEmpty());
    if (handle == library.libraryConnection) {
      library.beforeLibraryStatement(mayWrite);
    } else if (!suspended) {
      library.beforeProgramStatement(mayWrite);
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A handle is known by its identity.
  void batchFailed(Connection handle, Throwable failure) {
    if (library != null && handle == library.libraryConnection) {
      library.libraryBatchFailed(failure);
    }
  }

  @Override
  void executing(SqlEffect effect) throws SQLException {
    if (!effect.savepoints().isEmpty()) {
      savepoints().beforeSql(effect);
    }
  }

  @Override
  void executed(SqlEffect effect) {
    changedRows |= effect.access() == Access.ROWS || effect.access() == Access.INDIRECT;
    if (!effect.savepoints().isEmpty()) {
      savepoints().afterSql(effect);
    }
  }

  @Override
  void executionFailed(SqlEffect effect, Throwable failure) {
    if (!effect.savepoints().isEmpty()) {
      savepoints().afterFailedSql(effect, failure);
    }
  }

  @Override
  <E extends Throwable> E failed(E failure) {
    if (!ErrorCodes.isMissingDriverFeature(failure)) {
      context.statementFailed(failure);
    }
    return noticed(failure);
  }

  @Override
  <E extends Throwable> E noticed(E failure) {
    if (owner == Thread.currentThread()) {
      liveness().doubt(failure);
    }
    return super.noticed(failure);
  }

  @Override
  void exposingDriver() throws SQLException {
    liveness().watch();
  }

  @Override
  void exposedLob() {
    if (database().has(Trait.LOBS_RUN_COMMANDS)) {
      liveness().probeBeforeCommit();
    }
  }

  @Override
  Savepoint setSavepoint(@Nullable String name) throws SQLException {
    return savepoints().setForProgram(name);
  }

  @Override
  void rollBackTo(Savepoint savepoint) throws SQLException {
    savepoints().rollBackForProgram(savepoint);
  }

  @Override
  void releaseSavepoint(Savepoint savepoint) throws SQLException {
    savepoints().releaseForProgram(savepoint);
  }

  Liveness liveness() {
    if (liveness == null) {
      liveness = new Liveness(this);
    }
    return liveness;
  }

  private JdbcSavepoints savepoints() {
    if (savepoints == null) {
      savepoints = new JdbcSavepoints(this);
    }
    return savepoints;
  }
}
