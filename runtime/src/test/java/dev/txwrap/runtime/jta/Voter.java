package dev.txwrap.runtime.jta;

import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/** A further resource, which stores nothing and fails one phase. */
final class Voter implements XAResource {
  private final XAException atPrepare;
  private final XAException atCommit;

  private Voter(XAException atPrepare, XAException atCommit) {
    this.atPrepare = atPrepare;
    this.atCommit = atCommit;
  }

  static boolean enlistFailingPrepare() throws Exception {
    Voter voter = new Voter(new XAException(XAException.XA_RBROLLBACK), null);
    return Narayana.JTA.getTransaction().enlistResource(voter);
  }

  static boolean enlistFailingCommit(int code, Throwable cause) throws Exception {
    XAException failure = new XAException(code);
    failure.initCause(cause);
    return Narayana.JTA.getTransaction().enlistResource(new Voter(null, failure));
  }

  @Override
  public int prepare(Xid xid) throws XAException {
    if (atPrepare != null) {
      throw atPrepare;
    }
    return XA_OK;
  }

  @Override
  public void commit(Xid xid, boolean onePhase) throws XAException {
    throw atCommit;
  }

  @Override
  public void start(Xid xid, int flags) {}

  @Override
  public void end(Xid xid, int flags) {}

  @Override
  public void rollback(Xid xid) {}

  @Override
  public void forget(Xid xid) {}

  @Override
  public Xid[] recover(int flag) {
    return new Xid[0];
  }

  @Override
  public boolean isSameRM(XAResource other) {
    return other == this;
  }

  @Override
  public int getTransactionTimeout() {
    return 0;
  }

  @Override
  public boolean setTransactionTimeout(int seconds) {
    return false;
  }
}
