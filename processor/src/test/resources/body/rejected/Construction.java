package rejected;

import dev.txwrap.annotations.Transactional;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Calls made while an object is being built. */
@SuppressWarnings("this-escape")
public class Construction {
  public static class Eager {
    private final int rows = load(); // found: ConstructorCall

    {
      this.load(); // found: ConstructorCall
    }

    public Eager() {
      load(); // found: ConstructorCall
      start(); // found: ConstructorCall
      List.of(1).forEach(id -> load()); // found: ConstructorCall
      Optional.of(1).map(this::load); // found: ConstructorCall
    }

    private void start() {
      warmUp();
    }

    void warmUp() {
      start();
      load();
    }

    @Transactional
    public int load() {
      return 0;
    }

    @Transactional
    public int load(int limit) {
      return limit;
    }
  }

  /** Nothing silences the error, so it is given only where the call is sure to be reached. */
  public static class Guarded {
    interface Step {
      void run(Connection connection);
    }

    static class Plan {
      Plan(Step first) {}

      void add(Step next) {}
    }

    private boolean started;

    public Guarded(Map<String, Runnable> tasks) {
      behindAnIf(); // quiet: ConstructorCall
      behindAReturn(); // quiet: ConstructorCall
      inExpressions(1); // quiet: ConstructorCall
      afterACheck(); // found: ConstructorCall
      Plan plan = new Plan(this::migrate); // quiet: ConstructorCall
      plan.add(this::migrate); // quiet: ConstructorCall
      tasks.getOrDefault("save", this::save); // quiet: ConstructorCall
    }

    private void behindAnIf() {
      if (started) {
        save();
      }
    }

    private void behindAReturn() {
      if (!started) {
        return;
      }
      save();
    }

    private boolean inExpressions(int mode) {
      switch (mode) {
        case 0 -> save();
        default -> {}
      }
      return mode > 1 ? save() : started && save();
    }

    private void afterACheck() {
      if (started) {
        throw new IllegalStateException();
      }
      save();
    }

    @Transactional
    public boolean save() {
      return true;
    }

    @Transactional
    public void migrate(Connection connection) {}
  }

  public interface Loader {
    @Transactional
    void load();
  }

  public static class AnnotatedOnTheInterface implements Loader {
    public AnnotatedOnTheInterface() {
      load(); // found: ConstructorCall
    }

    @Override
    public void load() {}
  }

  public static class Inheriting extends Lazy {
    public Inheriting() {
      super(null, null);
      load(); // found: ConstructorCall
      super.load(); // found: ConstructorCall
    }
  }

  public static class Lazy {
    private final Supplier<Integer> rows = this::load; // quiet: ConstructorCall
    private final Runnable reload = () -> load(); // quiet: ConstructorCall

    public Lazy(Lazy other, ScheduledExecutorService scheduler) {
      other.load(); // quiet: ConstructorCall
      copy(other); // quiet: ConstructorCall
      name(); // quiet: ConstructorCall
      prepare(); // quiet: ConstructorCall
      load("overload"); // quiet: ConstructorCall
      scheduler.schedule(() -> load(), 1, TimeUnit.MINUTES); // quiet: ConstructorCall
      listen(); // quiet: ConstructorCall
      new Runnable() {
        @Override
        public void run() {
          load(); // quiet: ConstructorCall
        }
      };
    }

    @SuppressWarnings("txwrap:ConstructorCall")
    public Lazy(boolean preload) {
      if (preload) {
        load(); // found: ConstructorCall
      }
    }

    class View {
      View() {
        load(); // quiet: ConstructorCall
      }
    }

    private void copy(Lazy other) {
      other.load();
    }

    private void listen() {
      Runnable listener = this::load;
    }

    void name() {}

    static void prepare() {}

    void load(String text) {}

    @Transactional
    public int load() {
      return 0;
    }
  }

  @Transactional
  public static class CoveredByItsType {
    public CoveredByItsType() {
      setName("new"); // quiet: ConstructorCall
    }

    public void setName(String name) {}
  }
}
