package shop;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;

public class AuditLog {
  private JdbcTemplate jdbc;

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  public void separately(String text) {
    jdbc.update("INSERT INTO audit VALUES (?)", text);
  }

  @Transactional(propagation = Propagation.NESTED)
  public void nested(String text) {
    jdbc.update("INSERT INTO audit VALUES (?)", text);
  }

  @Transactional
  public void joined(String text) {
    jdbc.update("INSERT INTO audit VALUES (?)", text);
  }

  @Transactional(manager = "archive")
  public void elsewhere(String text) {
    jdbc.update("INSERT INTO audit VALUES (?)", text);
  }

  @Transactional(noRollbackFor = DuplicateKeyException.class)
  public void once(String text) {
    jdbc.update("INSERT INTO audit VALUES (?)", text);
  }
}
