package awkward;

import dev.txwrap.annotations.Transactional;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;

public class Java25 {
  sealed interface Command {}

  record Save(long id) implements Command {}

  record Skip() implements Command {}

  private final Statement db;

  public Java25(Statement db) {
    this.db = Objects.requireNonNull(db);
    super();
  }

  @Transactional
  public int run(Command command) {
    Thread.ofVirtual().start(() -> save(1)); // found: OtherThread
    Thread.startVirtualThread(() -> save(1)); // found: OtherThread
    Thread.ofVirtual().start(() -> System.out.println("started")); // quiet: OtherThread
    return switch (command) {
      case Save(long id) when id > 0 -> {
        try {
          yield db.executeUpdate("DELETE FROM orders");
        } catch (SQLException _) { // found: SwallowedException
          yield 0;
        }
      }
      case Save _, Skip _ -> 0;
    };
  }

  @Transactional
  void save(long id) {}
}
