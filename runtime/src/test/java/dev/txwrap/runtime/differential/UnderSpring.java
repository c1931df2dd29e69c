package dev.txwrap.runtime.differential;

import dev.txwrap.annotations.OnSqlError;
import dev.txwrap.runtime.testing.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.interceptor.NoRollbackRuleAttribute;
import org.springframework.transaction.interceptor.RollbackRuleAttribute;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Spring's own interceptor and manager, with txwrap's stated differences laid over them. */
final class UnderSpring extends Interpreter {
  enum Difference {
    CHECKED_EXCEPTIONS_ROLL_BACK,
    A_MARK_NEEDS_A_TRANSACTION,
    A_FAILED_STATEMENT_IS_NOT_FORGOTTEN
  }

  public interface Method {
    void run(Call call) throws Exception;
  }

  private final Set<Difference> differences;
  private final DataSource pool;
  private final DataSource dataSource;
  private final Method proxy;
  private Call entering;

  UnderSpring(Store store, Set<Difference> differences) {
    super(store);
    this.differences = differences;
    pool = store.pool();
    dataSource = new TransactionAwareDataSourceProxy(pool);
    TransactionInterceptor interceptor = new TransactionInterceptor();
    interceptor.setTransactionManager(new DataSourceTransactionManager(pool));
    interceptor.setTransactionAttributeSource((method, type) -> attributeOf(entering));
    ProxyFactory factory = new ProxyFactory((Method) this::runBody);
    factory.addAdvice(interceptor);
    proxy = (Method) factory.getProxy();
  }

  private TransactionAttribute attributeOf(Call call) {
    List<RollbackRuleAttribute> rules = new ArrayList<>();
    call.rollbackFor().forEach(type -> rules.add(new RollbackRuleAttribute(type)));
    call.noRollbackFor().forEach(type -> rules.add(new NoRollbackRuleAttribute(type)));
    if (differences.contains(Difference.CHECKED_EXCEPTIONS_ROLL_BACK)) {
      rules.add(new RollbackRuleAttribute(Throwable.class));
    }
    RuleBasedTransactionAttribute attribute = new RuleBasedTransactionAttribute();
    attribute.setPropagationBehaviorName("PROPAGATION_" + call.propagation());
    attribute.setRollbackRules(rules);
    return attribute;
  }

  @Override
  void transactionally(Call call) throws Exception {
    entering = call;
    proxy.run(call);
  }

  @Override
  DataSource dataSource() {
    return dataSource;
  }

  @Override
  boolean inTransaction() {
    return TransactionSynchronizationManager.isActualTransactionActive();
  }

  @Override
  boolean isNewTransaction() {
    return TransactionAspectSupport.currentTransactionStatus().isNewTransaction();
  }

  @Override
  boolean isRollbackOnly() {
    return TransactionAspectSupport.currentTransactionStatus().isRollbackOnly();
  }

  @Override
  void setRollbackOnly() {
    if (differences.contains(Difference.A_MARK_NEEDS_A_TRANSACTION) && !inTransaction()) {
      throw new IllegalTransactionStateException("no transaction to mark");
    }
    TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
  }

  /** The same shared mark that a failed participant leaves. */
  @Override
  void afterSwallowedSqlError(Call call) {
    if (differences.contains(Difference.A_FAILED_STATEMENT_IS_NOT_FORGOTTEN)
        && call.onSqlError() == OnSqlError.ROLLBACK
        && inTransaction()) {
      ((ConnectionHolder) TransactionSynchronizationManager.getResource(pool)).setRollbackOnly();
    }
  }
}
