package dev.txwrap.integration.boot;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.txwrap.integration.boot.shop.Extras;
import dev.txwrap.integration.boot.shop.Item;
import dev.txwrap.integration.boot.shop.Items;
import dev.txwrap.integration.boot.shop.Legacy;
import dev.txwrap.integration.boot.shop.Migrated;
import dev.txwrap.integration.boot.shop.Shop;
import dev.txwrap.integration.boot.shop.ShopApplication;
import dev.txwrap.integration.boot.shop.Warehouse;
import dev.txwrap.runtime.TransactionDefinition;
import dev.txwrap.runtime.TransactionManager;
import dev.txwrap.runtime.exception.CannotCreateTransactionException;
import dev.txwrap.runtime.exception.DuplicateKeyException;
import dev.txwrap.runtime.exception.ReadOnlyViolationException;
import dev.txwrap.runtime.exception.TransactionTimedOutException;
import dev.txwrap.runtime.exception.UnexpectedRollbackException;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.aop.support.AopUtils;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A Spring Boot application with Spring Data JPA, and wrappers from the processor. */
@ParameterizedClass(name = "database {index}")
@MethodSource("urls")
final class BootApplicationTest {
  private static ConfigurableApplicationContext context;
  private static SingleConnectionDataSource secondConnection;

  private final boolean onPostgres;
  private final Shop shop = context.getBean(Shop.class);
  private final Legacy legacy = context.getBean(Legacy.class);
  private final Items items = context.getBean(Items.class);
  private final JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
  private final TransactionManager manager = context.getBean(TransactionManager.class);
  private final AtomicInteger begun = context.getBean(Extras.Begun.class).count;
  private final JdbcTemplate observer = new JdbcTemplate(secondConnection);

  BootApplicationTest(String url) {
    onPostgres = url.startsWith("jdbc:postgresql");
  }

  static Stream<String> urls() {
    return Stream.of(
            "jdbc:h2:mem:boot;USER=sa", System.getenv().getOrDefault("TXWRAP_POSTGRES_URL", ""))
        .filter(url -> !url.isBlank());
  }

  @BeforeParameterizedClassInvocation
  static void start(String url) {
    secondConnection = new SingleConnectionDataSource(url, true);
    context =
        new SpringApplicationBuilder(ShopApplication.class)
            .registerShutdownHook(false)
            .properties(
                "spring.datasource.url=" + url,
                "spring.datasource.hikari.minimum-idle=0",
                "spring.jpa.hibernate.ddl-auto=create-drop",
                "spring.main.banner-mode=off",
                "logging.level.root=off")
            .run();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    secondConnection.close();
    context.close();
  }

  @AfterEach
  void leavesNothingBehind() {
    observer.update("delete from boot_item");
    begun.set(0);
    assertThat(TransactionSynchronizationManager.getResourceMap()).isEmpty();
  }

  private void save(String name) {
    items.save(new Item(name));
  }

  private void assertStored(String... names) {
    assertThat(observer.queryForList("select name from boot_item", String.class))
        .containsExactlyInAnyOrder(names);
  }

  private static void fail() {
    throw new IllegalStateException("mine");
  }

  @Test
  void aScannedBeanIsItsWrapperAndSpringDataAndJdbcTemplateCommitWithIt() throws IOException {
    assertThat(context.getBean("shop").getClass().getSimpleName()).isEqualTo("Shop_Tx");
    shop.stock(false);
    assertStored("by data", "by jdbc", "audit");
  }

  @Test
  void aCheckedExceptionRollsBackAllButTheSelfCalledNewTransaction() {
    assertThatThrownBy(() -> shop.stock(true)).isInstanceOf(IOException.class);
    assertStored("audit");
  }

  @Test
  void oursInsideSpringsJoinsOrRunsAlone() {
    assertThat(AopUtils.isAopProxy(legacy)).isTrue();
    assertThatThrownBy(
            () ->
                legacy.run(
                    () -> {
                      shop.persist("joined");
                      shop.runAlone(() -> save("alone"));
                      fail();
                    }))
        .hasMessage("mine");
    legacy.run(() -> shop.persist("committed"));
    assertStored("alone", "committed");
  }

  @Test
  void springsInsideOursJoinsOrRunsAlone() {
    assertThatThrownBy(
            () ->
                shop.run(
                    () -> {
                      legacy.run(() -> save("joined"));
                      legacy.runAlone(() -> shop.persist("alone"));
                      fail();
                    }))
        .hasMessage("mine");
    assertStored("alone");
  }

  @Test
  void aCaughtFailureOfSpringsMethodIsOurUnexpectedRollback() {
    assertThatThrownBy(
            () ->
                shop.run(
                    () -> {
                      save("a");
                      assertThatThrownBy(() -> legacy.run(BootApplicationTest::fail)).isNotNull();
                    }))
        .isInstanceOf(UnexpectedRollbackException.class);
    assertStored();
  }

  @Test
  void aBeanWithSpringsAnnotationIsInterceptedOnce() {
    Migrated migrated = context.getBean(Migrated.class);
    assertThat(migrated.getClass().getSimpleName()).isEqualTo("Migrated_Tx");
    migrated.runAlone(() -> save("a"));
    assertThat(begun).hasValue(1);
    assertStored("a");
  }

  @Test
  void springsOtherProxiesWrapTheWrapper() throws Exception {
    Warehouse warehouse = context.getBean(Warehouse.class);
    assertThat(AopUtils.isAopProxy(warehouse)).isTrue();
    assertThat(List.of(warehouse.count(), warehouse.count())).containsOnly(0L);
    assertThat(begun).as("the second call is cached").hasValue(1);

    CompletableFuture<Thread> committedOn = new CompletableFuture<>();
    warehouse.deliver(
        "a", thread -> manager.current().afterCommit(() -> committedOn.complete(thread)));
    assertThat(committedOn.get(30, SECONDS)).isNotSameAs(Thread.currentThread());
    assertThat(begun).hasValue(2);

    assertThatThrownBy(warehouse::fail).isInstanceOf(EmptyResultDataAccessException.class);
    assertStored("a");
  }

  @Test
  void afterHooksAndSpringsEventListenersStartAnew() {
    shop.run(() -> sell("a"));
    legacy.run(() -> shop.run(() -> sell("b")));
    legacy.run(() -> context.publishEvent(new Shop.Sold("c")));
    assertStored("hook a", "hook b", "reordered a", "reordered b", "reordered c");
  }

  private void sell(String name) {
    context.publishEvent(new Shop.Sold(name));
    manager.current().afterCommit(() -> save("hook " + name));
  }

  @Test
  void aDuplicateKeyIsOurExceptionAtTheFlushAndWhereTranslationIsOn() {
    save("a");
    assertThatThrownBy(() -> shop.persist("a")).isInstanceOf(DuplicateKeyException.class);
    assertThatThrownBy(() -> shop.runTranslated(() -> jdbc.update(insertSql("a"))))
        .isInstanceOf(DuplicateKeyException.class);
  }

  private static String insertSql(String name) {
    return "insert into boot_item (name, stock) values ('" + name + "', 0)";
  }

  @Test
  void aCaughtErrorOfJdbcTemplateOrOfHibernateRollsBack() {
    save("a");
    EntityManager entities = context.getBean(EntityManager.class);
    for (Runnable failing :
        List.<Runnable>of(
            () -> jdbc.update(insertSql("a")),
            () -> entities.createNativeQuery(insertSql("a")).executeUpdate())) {
      assertThatThrownBy(
              () ->
                  shop.run(
                      () -> {
                        items.saveAndFlush(new Item("b"));
                        assertThatThrownBy(failing::run).isNotNull();
                      }))
          .isInstanceOf(UnexpectedRollbackException.class);
    }
    assertStored("a");
  }

  @Test
  void aPostgresTransactionThatWasAbortedUnseenDoesNotAppearToCommit() {
    assumeTrue(onPostgres);
    Runnable abortUnseen =
        () -> {
          items.saveAndFlush(new Item("a"));
          context
              .getBean(EntityManager.class)
              .unwrap(Session.class)
              .doWork(
                  connection ->
                      assertThatThrownBy(() -> connection.createStatement().execute(insertSql("a")))
                          .isInstanceOf(SQLException.class));
        };
    assertThatThrownBy(() -> shop.runOn(abortUnseen))
        .isInstanceOf(UnexpectedRollbackException.class);
    assertThatThrownBy(() -> legacy.run(() -> shop.runOn(abortUnseen)))
        .isInstanceOf(UnexpectedRollbackException.class);
    assertStored();
  }

  @Test
  void readOnlyReadsAndRefusesEveryKindOfWrite() {
    save("a");
    shop.read(() -> assertThat(items.findAll()).hasSize(1));
    legacy.read(() -> shop.run(() -> assertThat(items.findAll()).hasSize(1)));
    for (Runnable write :
        List.<Runnable>of(
            () -> save("b"),
            () -> items.findById("a").orElseThrow().restock(),
            () -> items.deleteById("a"),
            () -> items.saveAndFlush(new Item("b")),
            items::restockAll,
            () -> jdbc.update(insertSql("b")))) {
      assertThatThrownBy(() -> shop.read(() -> shop.runTranslated(write)))
          .isInstanceOf(ReadOnlyViolationException.class);
      assertThatThrownBy(() -> legacy.read(() -> shop.runTranslated(write)))
          .isInstanceOf(ReadOnlyViolationException.class);
    }
    assertStored("a");
    assertThat(observer.queryForObject("select stock from boot_item", Integer.class)).isZero();
  }

  @Test
  void theDeadlineIsCheckedAtTheCommit() {
    TransactionDefinition brief =
        TransactionDefinition.builder().timeout(Duration.ofMillis(100)).build();
    assertThatThrownBy(
            () ->
                manager.execute(
                    brief,
                    status -> {
                      save("late");
                      Thread.sleep(110);
                      return null;
                    }))
        .isInstanceOf(TransactionTimedOutException.class);
    assertStored();
  }

  @Test
  void theTimeoutOfTheTransactionReachesHibernatesStatements() {
    assumeTrue(!onPostgres);
    EntityManager entities = context.getBean(EntityManager.class);
    String sql =
        "select setting_value from information_schema.settings where setting_name = 'QUERY_TIMEOUT'";
    shop.runForAMinute(
        () -> {
          Object millis = entities.createNativeQuery(sql).getSingleResult();
          assertThat(Integer.parseInt(millis.toString())).isBetween(30_000, 62_000);
        });
  }

  @Test
  void nestedInsideATransactionIsRefused() {
    assertThatThrownBy(() -> shop.run(() -> shop.runNested(() -> save("a"))))
        .isInstanceOf(CannotCreateTransactionException.class)
        .hasMessageContaining("REQUIRES_NEW");
    assertStored();
  }
}
