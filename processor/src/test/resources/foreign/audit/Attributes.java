package audit;

import dev.txwrap.processor.foreign.SpringApp;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.sql.Connection;
import java.sql.Statement;
import org.springframework.core.annotation.AliasFor;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.StatementCallback;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Values that Spring ignores or refuses. */
public class Attributes {
  public static class NoRollbackForLosesToRollbackFor {
    public static class Bean {
      @Transactional(rollbackFor = Error.class, noRollbackFor = Error.class) // warning: InvalidAttribute
      public void save() {
        Log.write("half");
        throw new Error("out of stock");
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class DontRollbackOnLosesDespiteTheSpecification {
    public static class Bean {
      @jakarta.transaction.Transactional(rollbackOn = Error.class, dontRollbackOn = Error.class) // warning: InvalidAttribute
      public void save() {
        Log.write("half");
        throw new Error("out of stock");
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class TimeoutIsIgnoredWhereNothingBegins {
    public static class Bean {
      @Transactional(propagation = Propagation.SUPPORTS, timeout = 100) // warning: InvalidAttribute
      public int ignored() {
        return Log.jdbc.execute((StatementCallback<Integer>) Statement::getQueryTimeout);
      }

      @Transactional(timeout = 100)
      public int applied() {
        return Log.jdbc.execute((StatementCallback<Integer>) Statement::getQueryTimeout);
      }
    }

    public static void prove(SpringApp app) throws Exception {
      Bean bean = app.bean(Bean.class);
      app.same(bean.ignored(), 0);
      app.same(bean.applied() > 0, true);
    }
  }

  public static class IsolationIsIgnoredWhereNothingBegins {
    public static class Bean {
      @Transactional(propagation = Propagation.NEVER, isolation = Isolation.SERIALIZABLE) // warning: InvalidAttribute
      public int level() {
        return Log.jdbc.execute((ConnectionCallback<Integer>) Connection::getTransactionIsolation);
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.same(app.bean(Bean.class).level(), Connection.TRANSACTION_READ_COMMITTED);
    }
  }

  public static class HintsWithoutATransactionAreHarmless {
    public static class Bean {
      @Transactional(
          propagation = Propagation.NOT_SUPPORTED,
          readOnly = true,
          rollbackFor = Exception.class)
      public int count() {
        return Log.jdbc.queryForObject("select count(*) from log", Integer.class);
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.same(app.bean(Bean.class).count(), 0);
    }
  }

  public static class PlaceholdersAndLabelsWork {
    public static class Bean {
      @Transactional(timeoutString = "${no.such.property:9}", label = "orders")
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class NamesakeWithoutAliasForIsIgnored {
    @Retention(RetentionPolicy.RUNTIME)
    @Transactional(propagation = Propagation.SUPPORTS)
    @interface Tx {
      Propagation propagation();
    }

    public static class Bean {
      @Tx(propagation = Propagation.REQUIRED) // warning: InvalidAttribute
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class AliasWorks {
    @Retention(RetentionPolicy.RUNTIME)
    @Transactional(propagation = Propagation.SUPPORTS)
    @interface Tx {
      @AliasFor(annotation = Transactional.class)
      Propagation propagation();
    }

    public static class Bean {
      @Tx(propagation = Propagation.REQUIRED)
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class AliasForNothingIsRefused {
    @Retention(RetentionPolicy.RUNTIME)
    @Transactional
    @interface Tx {
      @AliasFor(annotation = Transactional.class)
      boolean readonly();
    }

    public static class Bean {
      @Tx(readonly = true) // warning: InvalidAttribute
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "@AliasFor nonexistent attribute");
    }
  }

  public static class AliasesWithDifferentDefaultsAreRefused {
    @Retention(RetentionPolicy.RUNTIME)
    @Transactional
    @interface Tx {
      @AliasFor(annotation = Transactional.class, attribute = "timeout")
      int seconds() default 1;

      @AliasFor(annotation = Transactional.class)
      int timeout() default 2;
    }

    public static class Bean {
      @Tx // warning: InvalidAttribute
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "must declare the same default value");
    }
  }

  public static class TwoManagersAreRefused {
    public static class Bean {
      @Transactional(value = "a", transactionManager = "b") // warning: InvalidAttribute
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "Different @AliasFor mirror values");
    }
  }

  public static class NegativeTimeoutIsRefused {
    public static class Bean {
      @Transactional(timeout = -2) // warning: InvalidAttribute
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "Timeout must be a non-negative integer");
    }
  }

  public static class TwoTimeoutsAreRefused {
    public static class Bean {
      @Transactional(timeout = 1, timeoutString = "2") // warning: InvalidAttribute
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "not both");
    }
  }

  public static class TimeoutWithAUnitIsRefused {
    public static class Bean {
      @Transactional(timeoutString = "5s") // warning: InvalidAttribute
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "Invalid timeoutString");
    }
  }

  public static class EmptyClassNameIsRefused {
    public static class Bean {
      @Transactional(rollbackForClassName = "") // warning: InvalidAttribute
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "cannot be null or empty");
    }
  }

  public static class RepeatedLabelIsRefused {
    public static class Bean {
      @Transactional(label = {"a", "a"}) // warning: InvalidAttribute
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "duplicate element");
    }
  }

  public static class RuleForNoExceptionIsRefused {
    public static class Bean {
      @jakarta.transaction.Transactional(rollbackOn = String.class) // warning: InvalidAttribute
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "not a Throwable");
    }
  }
}
