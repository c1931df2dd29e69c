package library;

import dev.txwrap.annotations.Transactional;
import java.io.IOException;
import java.util.List;

/** What the other fixtures know only from class files. */
public final class Library {
  @Transactional(timeout = 7)
  public @interface Composed {}

  public interface Store<K, V> {
    @Transactional(timeout = 1)
    V put(K key, V value) throws IOException;

    default List<V> all() {
      return List.of();
    }
  }

  @Transactional(timeout = 2)
  public abstract static class Repository<T> {
    protected static class Key {}

    public <S extends T> S save(S entity) {
      return entity;
    }

    protected Key key(Key parent) {
      return parent;
    }

    public Object ownKey() {
      return key(null);
    }

    public abstract T load();
  }

  public static class Plain {
    public void inherited() {}

    void local() {}

    protected final void fixed() {}
  }

  public static class Local {
    @Transactional(timeout = 3)
    void run() {}
  }

  public static class Widened extends Local {
    @Override
    public void run() {}
  }

  public static class Wrapped {
    @Transactional(timeout = 4)
    public void run() {}
  }

  static class Unopened {
    public static class Row {}

    public Row first() {
      return new Row();
    }
  }

  public static class Opened extends Unopened {}
}
