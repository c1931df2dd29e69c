package audit;

import dev.txwrap.processor.foreign.SpringApp;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.springframework.scheduling.annotation.Async;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Work that the commit comes too early or too late for. */
public class Timing {
  public static class FutureFailsAfterTheCommit {
    public static class Bean {
      @Transactional
      public Future<Void> save(CompletableFuture<Void> payment) { // warning: AsyncReturn
        Log.write("half");
        return payment.thenRun(() -> Log.write("paid"));
      }
    }

    public static void prove(SpringApp app) throws Exception {
      CompletableFuture<Void> payment = new CompletableFuture<>();
      Future<Void> result = app.bean(Bean.class).save(payment);
      payment.completeExceptionally(new IllegalStateException("out of stock"));
      app.failsAndStores(result::get, "half");
    }
  }

  public static class AsyncMethodTakesItsTransactionAlong {
    public static class Bean {
      @Async
      @Transactional
      public Future<Void> save() {
        Log.writeAndFail();
        return CompletableFuture.completedFuture(null);
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class).save()::get);
    }
  }

  public static class StreamIsReadAfterItsConnectionIsClosed {
    public static class Bean {
      @Transactional
      public Stream<Integer> rows() { // warning: LazyReturn
        return Log.jdbc.queryForStream("select 1", (row, index) -> row.getInt(1));
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.throwsWith(app.bean(Bean.class).rows()::findFirst, "closed");
    }
  }

  public static class LockIsReleasedBeforeTheCommit {
    public static class Bean {
      @Transactional
      public synchronized int nextNumber(String row) { // warning: SynchronizedMethod
        int number = Log.jdbc.queryForObject("select count(*) + 1 from log", Integer.class);
        Log.write(row);
        if (row.equals("first")) {
          TransactionSynchronizationManager.registerSynchronization(beforeCommit);
        }
        return number;
      }
    }

    private static TransactionSynchronization beforeCommit;

    public static void prove(SpringApp app) throws Exception {
      Bean bean = app.bean(Bean.class);
      int[] second = new int[1];
      beforeCommit =
          new TransactionSynchronization() {
            @Override
            public void beforeCommit(boolean readOnly) {
              second[0] = app.onAnotherThread(() -> bean.nextNumber("second"));
            }
          };
      app.same(bean.nextNumber("first"), 1);
      app.same(second[0], 1);
      app.stores("first", "second");
    }
  }
}
