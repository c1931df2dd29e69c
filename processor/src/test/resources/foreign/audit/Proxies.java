package audit;

import audit.elsewhere.Parent;
import dev.txwrap.processor.foreign.SpringApp;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** What a class proxy can and cannot intercept. */
public class Proxies {
  public static class PublicProtectedAndPackagePrivateMethodsWork {
    @RequiredArgsConstructor
    public static class Bean {
      private final JdbcTemplate jdbc;

      @Transactional
      public void save() {
        jdbc.update("insert into log values ('first')");
        Log.writeAndFail();
      }

      @Transactional
      protected void saveProtected() {
        Log.writeAndFail();
      }

      @Transactional
      void savePackagePrivate() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      Bean bean = app.bean(Bean.class);
      app.failsAndStores(bean::save);
      app.failsAndStores(bean::saveProtected);
      app.failsAndStores(bean::savePackagePrivate);
    }
  }

  public static class PrivateMethodIsMissed {
    public static class Bean {
      @Transactional
      private void save() { // warning: PrivateMethod
        Log.writeAndFail();
      }

      @Transactional
      public void other() {
        Log.write("other");
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class StaticMethodIsMissed {
    public static class Bean {
      @Transactional
      public static void save() { // warning: StaticMethod
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.bean(Bean.class);
      app.failsAndStores(Bean::save, "half");
    }
  }

  public static class FinalMethodIsMissed {
    public static class Bean {
      private final Object field = new Object();

      @Transactional
      public final void save() { // warning: FinalMethod
        Log.writeAndFail();
      }

      public final Object field() {
        return field;
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
      app.same(app.bean(Bean.class).field(), null);
    }
  }

  public static class FinalMethodOfAnAnnotatedClassIsMissed {
    @Transactional
    public static class Bean {
      public final void save() { // warning: FinalMethod
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class FinalHelperOfAnAnnotatedClassWorks {
    @Transactional
    public static class Bean {
      public void save() {
        helper();
      }

      protected final void helper() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class FinalClassIsRefused {
    public static final class Bean { // warning: FinalClass
      @Transactional
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "Cannot subclass final class");
    }
  }

  public static class LomboksValueClassIsRefused {
    @lombok.Value
    public static class Bean { // warning: FinalClass
      @Transactional
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "Cannot subclass final class");
    }
  }

  public static class FinalClassWorksBehindItsInterface {
    public static final class Bean implements Runnable {
      @Transactional
      public final void run() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.behindInterface(Runnable.class, Bean.class)::run);
    }
  }

  public static class PrivateConstructorIsRefused {
    @RequiredArgsConstructor(access = AccessLevel.PRIVATE)
    public static class Bean { // warning: NoConstructor
      private final JdbcTemplate jdbc;

      @Transactional
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.refuses(Bean.class, "No visible constructors");
    }
  }

  public static class PackagePrivateMethodOfAnotherPackageIsMissed {
    public static class Bean extends Parent {} // warning: InaccessibleMethod

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(() -> Parent.callSave(app.bean(Bean.class)), "half");
      app.failsAndStores(() -> Parent.callSave(app.bean(Parent.class)));
    }
  }

  public static class PostConstructIsMissed {
    public static class Bean {
      @PostConstruct
      @Transactional
      public void load() { // warning: SelfInvocation
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(() -> app.bean(Bean.class), "half");
    }
  }

  public static class AfterPropertiesSetIsMissed {
    public static class Bean implements InitializingBean {
      @Transactional
      public void afterPropertiesSet() { // warning: SelfInvocation
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(() -> app.bean(Bean.class), "half");
    }
  }

  public static class PreDestroyIsMissed {
    public static class Bean {
      @PreDestroy
      @Transactional
      public void stop() { // warning: SelfInvocation
        Log.write("active " + TransactionSynchronizationManager.isActualTransactionActive());
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.bean(Bean.class);
      app.stop();
      app.stores("active false");
    }
  }

  public static class ToStringIsMissed {
    public static class Bean {
      @Transactional // warning: UncoveredMethod
      public String toString() {
        Log.writeAndFail();
        return "";
      }

      @Transactional
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::toString, "half");
    }
  }
}
