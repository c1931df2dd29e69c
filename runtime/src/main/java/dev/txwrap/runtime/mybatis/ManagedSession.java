package dev.txwrap.runtime.mybatis;

import dev.txwrap.runtime.Outcome;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.ibatis.cache.Cache;
import org.apache.ibatis.exceptions.ExceptionFactory;
import org.apache.ibatis.executor.Executor;
import org.apache.ibatis.mapping.MappedStatement;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.defaults.DefaultSqlSession;
import org.apache.ibatis.transaction.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * A MyBatis session on a connection that it neither commits nor closes. Its own commit and rollback
 * reach only the second-level caches, and come once the database's outcome is known.
 */
final class ManagedSession {
  /** Gives the session's connection, each time the same. */
  interface Source {
    Connection get() throws SQLException;
  }

  private final Executor executor;
  private final SqlSession session;

  /** The caches that this session's statements have made out of date. */
  private final List<Cache> outdated = new ArrayList<>();

  /** Whether what the session has read may go into the second-level caches at the commit. */
  private boolean readsHold = true;

  ManagedSession(Configuration configuration, ExecutorType type, Source connection) {
    this.executor = configuration.newExecutor(new Borrowed(connection), type);
    this.session = new DefaultSqlSession(configuration, executor, false);
  }

  SqlSession session() {
    return session;
  }

  /** Call this before the statement runs. */
  void noteUseOf(MappedStatement statement) {
    Cache cache = statement.getCache();
    if (cache != null && statement.isFlushCacheRequired() && !outdated.contains(cache)) {
      outdated.add(cache);
    }
  }

  /** The data has changed behind the session's back. */
  void distrustReads() {
    readsHold = false;
    executor.clearLocalCache();
  }

  /**
   * Only for the batch executor: the reusing one would close the statements of reads under way. A
   * full rollback would also forget that earlier writes have outdated the caches.
   */
  void dropBatch() {
    try {
      executor.rollback(false);
    } catch (SQLException failure) {
      throw ExceptionFactory.wrapException("The pending batch could not be dropped.", failure);
    }
  }

  void end(Outcome outcome) {
    boolean cachesAreCurrent = outcome == Outcome.ROLLED_BACK;
    try (session) {
      if (outcome == Outcome.COMMITTED && readsHold) {
        publishReads();
        cachesAreCurrent = true;
      } else {
        session.rollback(true);
      }
    } finally {
      if (!cachesAreCurrent) {
        outdated.forEach(Cache::clear);
      }
    }
  }

  private void publishReads() {
    try {
      session.commit(true);
    } catch (RuntimeException failure) {
      // Frees the keys that a blocking cache holds for this session.
      session.rollback(true);
      throw failure;
    }
  }

  private record Borrowed(Source connection) implements Transaction {
    @Override
    public Connection getConnection() throws SQLException {
      return connection.get();
    }

    @Override
    public void commit() {}

    @Override
    public void rollback() {}

    @Override
    public void close() {}

    /** The connection's guard applies the deadline. */
    @Override
    public @Nullable Integer getTimeout() {
      return null;
    }
  }
}
