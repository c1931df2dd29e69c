package dev.txwrap.runtime.jpa;

import dev.txwrap.runtime.testing.Store;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl;
import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;
import org.hibernate.jpa.HibernatePersistenceConfiguration;

/** Persistence units whose entities all live in one store's table. */
final class Units {
  /** Held, since the logging system forgets the level of a logger that nobody holds. */
  private static final Logger HIBERNATE_LOG = Logger.getLogger("org.hibernate");

  static {
    HIBERNATE_LOG.setLevel(Level.OFF);
  }

  private Units() {}

  static HibernatePersistenceConfiguration over(Store store) {
    HibernatePersistenceConfiguration unit = new HibernatePersistenceConfiguration(store.table());
    unit.managedClass(Item.class)
        .property("jakarta.persistence.nonJtaDataSource", store.pool())
        .property("hibernate.physical_naming_strategy", new OneTable(store.table()))
        .property("hibernate.xml_mapping_enabled", false)
        .property("hibernate.jdbc.batch_size", 10);
    return unit;
  }

  private static final class OneTable extends PhysicalNamingStrategyStandardImpl {
    private static final long serialVersionUID = 1;
    private final String table;

    OneTable(String table) {
      this.table = table;
    }

    @Override
    public Identifier toPhysicalTableName(Identifier logical, JdbcEnvironment environment) {
      return Identifier.toIdentifier(table);
    }
  }
}
