package awkward;

import dev.txwrap.annotations.Transactional;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.ExecutorService;

/** Every body here has an error that javac reports. */
public class Broken {
  private Statement db;

  @Transactional
  public void unknownHelper() {
    try {
      db.executeBatch();
    } catch (SQLException e) { // quiet: SwallowedException
      giveUp();
    }
  }

  @Transactional
  public void unknownTypes(ExecutorService pool, List<String> rows) {
    try (Missing resource = new Missing(() -> db.executeBatch()) {}) {
      resource.save().then(Missing::new, this::missing);
    } catch (MissingException | AlsoMissing e) { // quiet: SwallowedException
      super.missing(e);
    }
    pool.submit((a, b) -> db.executeBatch(), 1, 2);
    rows.parallelStream().missing(row -> new Object() { void run() { gone(); } });
    class Cyclic extends Cyclic {}
    var nothing = null;
    for (var each : nothing) {
      undeclared = each++;
    }
    @SuppressWarnings(UNKNOWN)
    int unused = "text";
    Runnable task = new Runnable(1) { public void run() {} };
    throw 1;
  }

  @Transactional
  public int stillChecked() {
    try {
      return db.executeUpdate("DELETE FROM orders");
    } catch (SQLException e) { // found: SwallowedException
      return "none";
    }
  }
}
