package own;

import dev.txwrap.annotations.Transactional;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import library.Billing;
import library.Invoices;
import library.LedgerDao;
import library.OrderDao;
import org.apache.ibatis.session.SqlSession;
import org.jdbi.v3.core.Jdbi;
import org.jooq.DSLContext;
import org.jooq.Table;
import org.jooq.UpdatableRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import shop.AuditLog;
import shop.Order;
import shop.OrderMapper;
import shop.OrderRepository;
import shop.Orders;
import shop.ReportMapper;
import shop.StoreException;

/** A write through each library, with its failure dropped. */
public class SwallowedWrites {
  private static final Logger log = LoggerFactory.getLogger(SwallowedWrites.class);

  private JdbcTransactionManager manager;
  private Connection connection;
  private JdbcTemplate jdbc;
  private NamedParameterJdbcTemplate named;
  private JdbcClient client;
  private EntityManager entities;
  private OrderRepository repository;
  private OrderMapper mapper;
  private ReportMapper reports;
  private SqlSession session;
  private DSLContext sql;
  private Table<?> table;
  private Jdbi jdbi;
  private Orders orders;
  private LedgerDao ledger;
  private OrderDao dao;
  private Billing billing;
  private AuditLog audit;

  @Transactional
  public void jdbcUpdate(String text) {
    try {
      connection.prepareStatement(text).executeUpdate();
    } catch (SQLException e) { // found: SwallowedException
      e.printStackTrace();
    }
  }

  @Transactional
  public void jdbcBatch(Statement statement) {
    try {
      statement.executeBatch();
    } catch (SQLException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void queryThatInserts() {
    try {
      jdbc.queryForObject("insert into orders values (1) returning id", Long.class);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void lentConnection(String text) {
    try {
      manager.withConnection(c -> c.createStatement().executeUpdate(text));
    } catch (dev.txwrap.runtime.exception.DataAccessException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void template(String text) {
    try {
      jdbc.update(text);
    } catch (DataAccessException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void templateCallback(String text) {
    try {
      jdbc.execute(
          new ConnectionCallback<Integer>() {
            @Override
            public Integer doInConnection(Connection c) throws SQLException {
              return c.createStatement().executeUpdate(text);
            }
          });
    } catch (RuntimeException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void namedTemplate(String text) {
    try {
      named.update(text, Map.of());
    } catch (DuplicateKeyException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jdbcClient(String text) {
    try {
      client.sql(text).param(1).update();
    } catch (RuntimeException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jpa(Order order) {
    try {
      entities.persist(order);
      entities.flush();
    } catch (PersistenceException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jpaBulk(String text) {
    try {
      entities.createQuery(text).executeUpdate();
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void springData(Order order) {
    try {
      repository.save(order);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void derivedDelete() {
    try {
      repository.deleteByStatus("old");
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void repositoryDefaultMethod(Order order) {
    try {
      repository.replace(order);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void annotatedMapper() {
    try {
      mapper.open(1);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void xmlMapper() {
    try {
      reports.insertSelective("daily");
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void sqlSession() {
    try {
      session.insert("orders.open", 1);
    } catch (org.apache.ibatis.exceptions.PersistenceException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jooq() {
    try {
      sql.deleteFrom(table).execute();
    } catch (org.jooq.exception.DataAccessException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jooqReturning() {
    try {
      sql.insertInto(table).defaultValues().returning().fetchOne();
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jooqRecord(UpdatableRecord<?> row) {
    try {
      row.store();
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jdbi(String text) {
    try {
      jdbi.useHandle(handle -> handle.createUpdate(text).execute());
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void daoInSource() {
    try {
      orders.place(1);
    } catch (SQLException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void daoWithItsOwnException() {
    try {
      orders.ship(1);
    } catch (StoreException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void daoWithATemplateMethod() {
    try {
      orders.purge();
    } catch (RuntimeException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void daoInAJar() {
    try {
      ledger.debit(1, 100);
    } catch (RuntimeException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void daoInterfaceInAJar() {
    try {
      dao.save(1);
    } catch (RuntimeException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void staticHelperInAJar() {
    try {
      Invoices.archive(connection, 1);
    } catch (SQLException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void participantInAJar() {
    try {
      billing.charge(1);
    } catch (RuntimeException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void participant() {
    try {
      audit.joined("paid");
    } catch (RuntimeException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  /** Implemented in another module. */
  public interface Customers {
    void insert(String name);

    void save(String name);
  }

  @Transactional
  public void portNamedAfterSql(Customers customers) {
    try {
      customers.insert("Ada");
    } catch (RuntimeException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void portWhoseCatchNamesTheDatabase(Customers customers) {
    try {
      customers.save("Ada");
    } catch (DuplicateKeyException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void daoThatQueuesItsWork(List<Runnable> queue) {
    try {
      saveAll(queue);
    } catch (SQLException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  private void saveAll(List<Runnable> queue) throws SQLException {
    queue.forEach(Runnable::run);
  }

  @Transactional
  public void statelessSession(org.hibernate.StatelessSession stateless, Order order) {
    try {
      stateless.insert(order);
    } catch (org.hibernate.HibernateException e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void hibernateMutation(org.hibernate.Session hibernate, String text) {
    try {
      hibernate.createMutationQuery(text).executeUpdate();
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void serviceInAJar(library.Welcome welcome) {
    try {
      welcome.saveGift(1);
    } catch (Exception e) { // found: SwallowedException
      log.warn("failed", e);
    }
  }
}
