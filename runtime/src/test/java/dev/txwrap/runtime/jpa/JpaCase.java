package dev.txwrap.runtime.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.txwrap.runtime.contract.ContractCase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** The words that the tests of the JPA manager add to the suite's. */
abstract class JpaCase extends ContractCase {
  EntityManager entityManager() {
    return ((JpaTransactionManager) manager).entityManager();
  }

  final Item persist(String name) {
    Item item = new Item(name);
    entityManager().persist(item);
    return item;
  }

  final Item find(String name) {
    return entityManager().find(Item.class, name);
  }

  final TypedQuery<String> names() {
    return entityManager().createQuery("select name from Item order by name", String.class);
  }

  final void flushAndClear() {
    entityManager().flush();
    entityManager().clear();
  }

  final void given(String... names) throws SQLException {
    for (String name : names) {
      store.run(store.insertSql(name));
    }
  }

  /** As a connection of its own sees it. */
  final int storedAmount(String name) throws SQLException {
    try (Connection connection = store.pool().getConnection();
        Statement statement = connection.createStatement();
        var rows =
            statement.executeQuery(
                "select amount from " + table + " where name = '" + name + "'")) {
      assertThat(rows.next()).isTrue();
      return rows.getInt(1);
    }
  }
}
