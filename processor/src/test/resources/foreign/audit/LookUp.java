package audit;

import dev.txwrap.processor.foreign.SpringApp;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Which annotation Spring finds. */
public class LookUp {
  public static class InheritedMethodIsMissed {
    public static class Base {
      public void save() {
        Log.writeAndFail();
      }
    }

    @Transactional
    public static class Bean extends Base { // warning: UncoveredMethod
      public void other() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
      app.failsAndStores(app.bean(Bean.class)::other);
    }
  }

  public static class InheritedMethodIsMissedByJakartasToo {
    public static class Base {
      public void save() {
        Log.writeAndFail();
      }
    }

    @jakarta.transaction.Transactional
    public static class Bean extends Base { // warning: UncoveredMethod
      public void other() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
      app.failsAndStores(app.bean(Bean.class)::other);
    }
  }

  public static class InheritedAccessorsNeedNoTransaction {
    public static class Base {
      @lombok.Getter @lombok.Setter private String name;
    }

    @Transactional
    public static class Bean extends Base {
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class SpringsPassesToAnOverride {
    public interface Api {
      @Transactional
      void save();
    }

    public static class Bean implements Api {
      @Override
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class JakartasIsLostByAnOverride {
    public static class Base {
      @jakarta.transaction.Transactional
      public void save() {
        Log.writeAndFail();
      }
    }

    public static class Bean extends Base { // warning: UncoveredMethod
      @Override
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class JakartasIsLostFromAnInterface {
    public interface Api {
      @jakarta.transaction.Transactional
      void save();
    }

    public static class Bean implements Api { // warning: UncoveredMethod
      @Override
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class JakartasOnAClassPassesToItsSubclass {
    @jakarta.transaction.Transactional
    public static class Base {}

    public static class Bean extends Base {
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class JavaxsIsNotRead {
    public static class Bean {
      @javax.transaction.Transactional // warning: UncoveredMethod
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class ComposedAnnotationWorks {
    @Retention(RetentionPolicy.RUNTIME)
    @Transactional
    @interface Tx {}

    public static class Bean {
      @Tx
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }

  public static class ComposedAnnotationWithoutRetentionIsNotSeen {
    @Transactional
    @interface Tx {}

    public static class Bean {
      @Tx // warning: UncoveredMethod
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class SecondComposedAnnotationIsIgnored {
    @Retention(RetentionPolicy.RUNTIME)
    @Transactional(propagation = Propagation.SUPPORTS)
    @interface Reads {}

    @Retention(RetentionPolicy.RUNTIME)
    @Transactional
    @interface Writes {}

    public static class Bean {
      @Reads
      @Writes // warning: ConflictingAnnotations
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class JakartasBesideSpringsIsIgnored {
    public static class Bean {
      @Transactional(propagation = Propagation.SUPPORTS)
      @jakarta.transaction.Transactional // warning: ConflictingAnnotations
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save, "half");
    }
  }

  public static class WrittenOutAnnotationOverridesAComposedOne {
    @Retention(RetentionPolicy.RUNTIME)
    @Transactional(propagation = Propagation.SUPPORTS)
    @interface Reads {}

    public static class Bean {
      @Reads
      @Transactional
      public void save() {
        Log.writeAndFail();
      }
    }

    public static void prove(SpringApp app) throws Exception {
      app.failsAndStores(app.bean(Bean.class)::save);
    }
  }
}
