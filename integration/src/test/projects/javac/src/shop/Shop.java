package shop;

import dev.txwrap.annotations.Propagation;
import dev.txwrap.annotations.Transactional;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import javax.sql.DataSource;

class Shop {
  private final DataSource dataSource;

  Shop(DataSource dataSource) {
    this.dataSource = dataSource;
  }

  @Transactional(retries = 1, timeout = 60)
  void sell(String... items) throws SQLException {
    for (String item : items) {
      record(item);
    }
  }

  @Transactional(propagation = Propagation.MANDATORY)
  void record(String item) throws SQLException {
    try (Connection connection = dataSource.getConnection();
        PreparedStatement insert = connection.prepareStatement("insert into sale values (?)")) {
      insert.setString(1, item);
      insert.executeUpdate();
    }
  }
}
