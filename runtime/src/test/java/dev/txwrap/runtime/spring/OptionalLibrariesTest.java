package dev.txwrap.runtime.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.txwrap.runtime.TransactionDefinition;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.DefaultTransactionStatus;

/** An application has only the parts of Spring that it uses. */
final class OptionalLibrariesTest {
  private static final String CORE = "(spring-(tx|core|beans)|commons-logging|txwrap-annotations)";

  @Test
  void theManagerRunsWithoutSpringOrmJpaOrHibernate() throws Exception {
    assertThat(runWithJars(CORE + "|spring-jdbc|h2", OnJdbc.class)).isEqualTo(1);
  }

  @Test
  void theManagerRunsWithoutSpringJdbc() throws Exception {
    assertThat(runWithJars(CORE, OnOwnManager.class)).isEqualTo(List.of("begin", "commit", "hook"));
  }

  private static Object runWithJars(String names, Class<? extends Callable<?>> program)
      throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      File file = new File(entry);
      if (file.isDirectory() || file.getName().matches("(" + names + ")-\\d.*")) {
        path.add(file.toURI().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      assertThatThrownBy(() -> loader.loadClass("jakarta.persistence.EntityManager"))
          .isInstanceOf(ClassNotFoundException.class);
      return ((Callable<?>) loader.loadClass(program.getName()).getConstructor().newInstance())
          .call();
    }
  }

  public static final class OnJdbc implements Callable<Integer> {
    @Override
    public Integer call() {
      JdbcDataSource pool = new JdbcDataSource();
      pool.setURL("jdbc:h2:mem:");
      return SpringTransactionManager.of(new DataSourceTransactionManager(pool))
          .execute(
              TransactionDefinition.builder().readOnly(true).build(),
              status -> new JdbcTemplate(pool).queryForObject("select 1", Integer.class));
    }
  }

  public static final class OnOwnManager extends AbstractPlatformTransactionManager
      implements Callable<List<String>> {
    private static final long serialVersionUID = 1;
    private final transient List<String> steps = new ArrayList<>();

    @Override
    public List<String> call() {
      return SpringTransactionManager.of(this)
          .execute(
              TransactionDefinition.DEFAULT,
              status -> {
                status.afterCommit(() -> steps.add("hook"));
                return steps;
              });
    }

    @Override
    protected Object doGetTransaction() {
      return steps;
    }

    @Override
    protected void doBegin(
        Object transaction, org.springframework.transaction.TransactionDefinition definition) {
      steps.add("begin");
    }

    @Override
    protected void doCommit(DefaultTransactionStatus status) {
      steps.add("commit");
    }

    @Override
    protected void doRollback(DefaultTransactionStatus status) {
      steps.add("rollback");
    }
  }
}
