package dev.txwrap.runtime.mybatis;

import dev.txwrap.runtime.ManagerBuilder;
import dev.txwrap.runtime.contract.Guarantee;
import dev.txwrap.runtime.contract.ManagerAdapter;
import dev.txwrap.runtime.contract.ManagerUnderTest;
import dev.txwrap.runtime.testing.Pooling;
import dev.txwrap.runtime.testing.Store;
import dev.txwrap.runtime.testing.TestDatabase;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;

/**
 * Fits {@link MyBatisTransactionManager} to the suite, with the executor that holds writes back.
 */
public final class MyBatisAdapter implements ManagerAdapter {
  static SqlSessionFactory factory(DataSource pool, String table, ExecutorType executor) {
    Configuration configuration =
        new Configuration(new Environment("test", new JdbcTransactionFactory(), pool));
    configuration.getVariables().setProperty("table", table);
    configuration.setDefaultExecutorType(executor);
    configuration.addMapper(Items.class);
    configuration.addMapper(CachedItems.class);
    return new SqlSessionFactoryBuilder().build(configuration);
  }

  @Override
  public Set<Guarantee> guarantees() {
    return EnumSet.allOf(Guarantee.class);
  }

  @Override
  public List<Pooling> poolings(TestDatabase database) {
    return List.of(Pooling.HIKARI);
  }

  @Override
  public ManagerUnderTest open(Store store, Consumer<ManagerBuilder<?>> settings) {
    MyBatisTransactionManager.Builder builder =
        MyBatisTransactionManager.builder(factory(store.pool(), store.table(), ExecutorType.BATCH));
    settings.accept(builder);
    return new Subject(builder.build());
  }

  private record Subject(MyBatisTransactionManager manager) implements ManagerUnderTest {
    @Override
    public DataSource dataSource() {
      return manager.dataSource();
    }

    @Override
    public void write(String name) {
      manager.mapper(Items.class).add(name);
    }

    @Override
    public void execute(String sql) {
      if (sql.startsWith("select") || sql.startsWith("with")) {
        manager.mapper(Items.class).query(sql);
      } else {
        manager.mapper(Items.class).update(sql);
        flush();
      }
    }

    @Override
    public void flush() {
      manager.sqlSession().flushStatements();
    }
  }
}
