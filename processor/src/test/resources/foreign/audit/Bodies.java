package audit;

import dev.txwrap.processor.foreign.SpringApp;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;

/** The mistakes inside method bodies. */
public class Bodies {
  public static class SwallowedFailureCommitsHalf {
    public static class Bean {
      @Transactional
      public void save() {
        Log.write("half");
        try {
          Log.write("half");
        } catch (DataAccessException e) { // warning: SwallowedException
          return;
        }
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.bean(Bean.class).save();
      app.stores("half");
    }
  }

  public static class MarkedFailureRollsBack {
    public static class Bean {
      @Transactional
      public void save() {
        Log.write("half");
        try {
          Log.write("half");
        } catch (DataAccessException e) {
          TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
        }
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.bean(Bean.class).save();
      app.stores();
    }
  }

  public static class CheckedExceptionCommits {
    public static class Bean {
      @Transactional
      public void save() throws IOException { // warning: CheckedExceptionCommits
        Log.write("half");
        throw new IOException("out of stock");
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class CheckedExceptionCommitsUnderJakartasToo {
    public static class Bean {
      @jakarta.transaction.Transactional
      public void save() throws IOException { // warning: CheckedExceptionCommits
        Log.write("half");
        throw new IOException("out of stock");
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class NamedCheckedExceptionRollsBack {
    public static class Bean {
      @Transactional(rollbackForClassName = "IO")
      public void save() throws IOException {
        Log.write("half");
        throw new IOException("out of stock");
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class SelfCallGetsNoTransaction {
    public static class Bean {
      public void save() {
        store(); // warning: SelfInvocation
      }

      @Transactional
      public void store() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class SelfCallInATransactionWorks {
    public static class Bean {
      @Transactional
      public void save() {
        store();
      }

      @Transactional
      public void store() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class SelfCallSharesTheTransactionDespiteRequiresNew {
    public static class Bean {
      @Transactional
      public void save() {
        audit(); // warning: SelfInvocation
        Log.writeAndFail();
      }

      @Transactional(propagation = Propagation.REQUIRES_NEW)
      public void audit() {
        Log.write("audit");
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class SelfCallStaysInTheTransactionDespiteNotSupported {
    public static class Bean {
      @Transactional
      public void save() {
        audit(); // warning: SelfInvocation
        Log.writeAndFail();
      }

      @Transactional(propagation = Propagation.NOT_SUPPORTED)
      public void audit() {
        Log.write("audit");
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class SelfCallGetsNoSavepoint {
    public static class Bean {
      @Transactional
      public void save() {
        try {
          attempt(); // warning: SelfInvocation
        } catch (IllegalStateException e) {
          Log.write("given up");
        }
      }

      @Transactional(propagation = Propagation.NESTED)
      public void attempt() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.bean(Bean.class).save();
      app.stores("half", "given up");
    }
  }

  public static class SelfCallLosesItsRollbackRule {
    public static class Bean {
      @Transactional
      public void save() throws IOException { // warning: CheckedExceptionCommits
        store(); // warning: SelfInvocation
      }

      @Transactional(rollbackFor = IOException.class)
      public void store() throws IOException {
        Log.write("half");
        throw new IOException("out of stock");
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class SelfCallLosesItsManager {
    public static class Bean {
      @Transactional
      public void save() {
        store(); // warning: SelfInvocation
      }

      @Transactional("missing")
      public void store() {
        Log.write("row");
      }
    }

    public static void prove(SpringApp app) throws Exception {
      Bean bean = app.bean(Bean.class);
      bean.save();
      app.stores("row");
      app.throwsWith(bean::store, "missing");
    }
  }

  public static class SuperCallGetsNoTransaction {
    public static class Base {
      @Transactional
      public void store() {
        Log.writeAndFail();
      }
    }

    public static class Bean extends Base {
      public void save() {
        super.store(); // warning: SelfInvocation
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class ConstructorCallGetsNoTransaction {
    public static class Bean {
      public Bean() {
        load(); // warning: ConstructorCall
      }

      @Transactional
      public void load() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(() -> app.bean(Bean.class), "half");
    }
  }

  public static class ObjectBuiltWithNewGetsNoTransaction {
    public static class Helper {
      @Transactional
      public void store() {
        Log.writeAndFail();
      }
    }

    public static class Bean {
      public void save() {
        new Helper().store(); // warning: UnwrappedInstance
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class AnonymousClassGetsNoTransaction {
    public static class Bean {
      public void save() {
        new Runnable() { // warning: InaccessibleClass
          @Transactional
          public void run() {
            Log.writeAndFail();
          }
        }.run();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class OtherThreadIsNotRolledBack {
    public static class Bean {
      @Transactional
      public void save() {
        CompletableFuture.runAsync(() -> Log.write("other")).join(); // warning: OtherThread
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "other");
    }
  }

  public static class OtherThreadMissesTheChanges {
    public static class Bean {
      @Transactional
      public int writeAndCount() {
        Log.write("row");
        return CompletableFuture.supplyAsync(Bean::count).join(); // warning: OtherThread
      }

      private static int count() {
        return Log.jdbc.queryForObject("select count(*) from log", Integer.class);
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.same(app.bean(Bean.class).writeAndCount(), 0);
      app.stores("row");
    }
  }
}
