package audit;

import org.springframework.jdbc.core.JdbcTemplate;

/** Static, since a method that a class proxy misses runs on an object whose fields are null. */
public class Log {
  public static JdbcTemplate jdbc;

  public static void write(String text) {
    jdbc.update("insert into log values (?)", text);
  }

  /** Stores the row "half" unless a transaction rolls it back. */
  public static void writeAndFail() {
    write("half");
    throw new IllegalStateException("out of stock");
  }
}
