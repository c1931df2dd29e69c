package own;

import dev.txwrap.annotations.Transactional;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.jdbc.JdbcTransactionManager;
import jakarta.persistence.EntityManager;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import library.Billing;
import library.LedgerDao;
import library.Notifier;
import library.OrderDao;
import library.PriceFormatter;
import org.apache.ibatis.session.SqlSession;
import org.jdbi.v3.core.Jdbi;
import org.jooq.DSLContext;
import org.jooq.Table;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import shop.AuditLog;
import shop.DtoMapper;
import shop.Mailer;
import shop.Order;
import shop.OrderMapper;
import shop.OrderRepository;
import shop.Orders;
import shop.ReportMapper;

/** Catches around calls that write nothing in this transaction. */
public class CaughtWithoutWriting {
  private static final Logger log = LoggerFactory.getLogger(CaughtWithoutWriting.class);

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
  private DtoMapper dtos;
  private Mailer mailer;
  private Notifier notifier;
  private PriceFormatter prices;
  private TransactionTemplate template;

  private static final String COUNT = "SELECT count(*) FROM orders";

  @Transactional
  public void jdbcQuery(String text) {
    try {
      connection.prepareStatement(text).executeQuery();
    } catch (SQLException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void executeOfASelect(Statement statement, long id) {
    try {
      statement.execute(COUNT + " WHERE id > " + id);
    } catch (SQLException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void closing(Statement statement) {
    try {
      statement.close();
    } catch (SQLException e) { // quiet: SwallowedException
    }
  }

  @Transactional
  public void templateQuery() {
    try {
      jdbc.queryForObject(COUNT, Long.class);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void templateSetting() {
    try {
      jdbc.setFetchSize(10);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void clientQuery() {
    try {
      client.sql(COUNT).query(Long.class).single();
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jpaQuery() {
    try {
      entities.createQuery("select o from Order o").getSingleResult();
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void springDataQuery() {
    try {
      repository.findByStatus("new");
      repository.count();
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void repositoryMethodInItsOwnTransaction() {
    try {
      repository.deleteByExpired(true);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void mapperQueryNamedLikeAWrite() {
    try {
      mapper.updateLock(1);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void xmlMapperQuery() {
    try {
      reports.selectByPrimaryKey(1);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void objectMapper(Order order) {
    try {
      dtos.updateOrder("dto", order);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jooqQuery() {
    try {
      sql.selectFrom(table).fetch();
      sql.selectOne().execute();
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jooqStatementOnlyBuilt() {
    try {
      sql.update(table);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void jdbiQuery() {
    try {
      jdbi.withHandle(handle -> handle.createQuery(COUNT).mapTo(Long.class).one());
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void daoReadNamedLikeAWrite() {
    try {
      orders.updateCache();
    } catch (SQLException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void daoMethodThatStaysInMemory() {
    try {
      orders.saveLabel("gift");
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void readsOfADaoInAJar() {
    try {
      ledger.balance(1);
      ledger.checkOpen(1);
      dao.findName(1);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void classInAJarWithNoDatabase() {
    try {
      prices.update("en");
      notifier.save("draft");
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void mailAfterTheWrite() {
    ledger.debit(1, 100);
    try {
      mailer.send("paid");
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void files(Path path) {
    try {
      Files.delete(path);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void collections(Map<String, String> seen) {
    try {
      seen.put("a", "b");
      seen.remove("a");
      seen.merge("a", "b", String::concat);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void nestedLog() {
    try {
      audit.nested("paid " + ledger.balance(1));
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void separateLog() {
    try {
      audit.separately("paid");
      billing.recordAttempt(1);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void separateLogBehindAHelper() {
    try {
      note("paid");
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void anotherManager() {
    try {
      audit.elsewhere("paid");
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void calleeThatExpectsTheFailure() {
    try {
      audit.once("paid");
    } catch (DuplicateKeyException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void programmaticScope(TransactionDefinition nested, String text) {
    try {
      manager.execute(nested, status -> jdbc.update(text));
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void springTemplateScope(String text) {
    try {
      template.execute(status -> jdbc.update(text));
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void hook() {
    try {
      manager.current().afterCommit(() -> audit.joined("paid"));
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void lambdaOnlyStored(List<Runnable> later, String text) {
    try {
      later.add(() -> jdbc.update(text));
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  private void note(String text) {
    audit.separately(text);
  }

  @Transactional
  public void readOfAPortWhoseCatchNamesTheDatabase(Function<Long, String> names) {
    try {
      notifier.send(names.apply(1L));
    } catch (org.springframework.dao.DataAccessException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void hibernateQuery(org.hibernate.Session hibernate, String text) {
    try {
      hibernate.createSelectionQuery(text, Order.class).uniqueResult();
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void hibernateCache(org.hibernate.Session hibernate, Order order) {
    try {
      hibernate.evict(order);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void otherWorkOfClassesInAJar(library.Welcome welcome) {
    try {
      welcome.greet(1);
      ledger.sendStatement(1);
    } catch (Exception e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  @Transactional
  public void rowMappers(java.sql.ResultSet rows) {
    try {
      createOrder(rows);
      library.Invoices.copy(rows, new StringBuilder());
    } catch (SQLException e) { // quiet: SwallowedException
      log.warn("failed", e);
    }
  }

  private static Order createOrder(java.sql.ResultSet rows) throws SQLException {
    Order order = new Order();
    order.setStatus(rows.getString(1));
    return order;
  }
}
