package dev.txwrap.sample;

import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import dev.txwrap.runtime.jpa.JpaTransactionManager;
import dev.txwrap.runtime.mybatis.MyBatisTransactionManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import javax.sql.DataSource;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;

/** One {@code Bank} and one {@code Bank_Tx}, on three technologies. */
final class Banks {
  private Banks() {}

  static Bank onJdbc(DataSource pool) {
    var manager = JdbcTransactionManager.of(pool);
    return new Bank_Tx(manager, new JdbcAccounts(new Sql(manager)));
  }

  static Bank onJpa(EntityManagerFactory factory) {
    var manager = JpaTransactionManager.of(factory);
    return new Bank_Tx(manager, new JpaAccounts(manager.entityManager()));
  }

  static Bank onMyBatis(DataSource pool) {
    var settings = new Configuration(new Environment("bank", new JdbcTransactionFactory(), pool));
    settings.addMapper(MyBatisAccounts.Mapper.class);
    var manager = MyBatisTransactionManager.of(new SqlSessionFactoryBuilder().build(settings));
    return new Bank_Tx(manager, new MyBatisAccounts(manager.mapper(MyBatisAccounts.Mapper.class)));
  }

  static EntityManagerFactory entityManagerFactory(DataSource pool) {
    return new PersistenceConfiguration("bank")
        .managedClass(JpaAccounts.Account.class)
        .property("jakarta.persistence.nonJtaDataSource", pool)
        .createEntityManagerFactory();
  }
}
