package dev.txwrap.integration.guarantees;

import dev.txwrap.annotations.Isolation;
import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import java.io.IOException;
import java.util.concurrent.Future;

/** One method for each annotation under test. The tests supply the bodies. */
class Service {
  interface Body {
    void run() throws Exception;
  }

  @Transactional
  void required(Body body) throws Exception {
    body.run();
  }

  @Transactional
  void participant(Body body) throws Exception {
    body.run();
  }

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  void requiresNew(Body body) throws Exception {
    body.run();
  }

  @Transactional(propagation = Propagation.NESTED)
  void nested(Body body) throws Exception {
    body.run();
  }

  @Transactional(propagation = Propagation.SUPPORTS)
  void supports(Body body) throws Exception {
    body.run();
  }

  @Transactional(onSqlError = OnSqlError.CONTINUE)
  void continuing(Body body) throws Exception {
    body.run();
  }

  @Transactional(onSqlError = OnSqlError.CONTINUE, isolation = Isolation.REPEATABLE_READ)
  void continuingOnSnapshot(Body body) throws Exception {
    body.run();
  }

  @Transactional(noRollbackFor = IOException.class)
  void committingOnIoException(Body body) throws Exception {
    body.run();
  }

  @Transactional(timeout = 1)
  void withinOneSecond(Body body) throws Exception {
    body.run();
  }

  @Transactional(readOnly = true)
  void readOnly(Body body) throws Exception {
    body.run();
  }

  @Transactional(isolation = Isolation.SERIALIZABLE)
  void serializable(Body body) throws Exception {
    body.run();
  }

  @Transactional(retries = 2, isolation = Isolation.REPEATABLE_READ)
  void retrying(Body body) throws Exception {
    body.run();
  }

  @Transactional(translateExceptions = true)
  void translating(Body body) throws Exception {
    body.run();
  }

  @Transactional
  @SuppressWarnings("txwrap:AsyncReturn") // The futures are complete already.
  Future<String> returning(Future<String> future, Body body) throws Exception {
    body.run();
    return future;
  }
}
