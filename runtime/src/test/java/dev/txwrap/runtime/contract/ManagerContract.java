package dev.txwrap.runtime.contract;

import org.junit.jupiter.api.Nested;

/**
 * What every manager promises. To run it, extend this class and name a {@link ManagerAdapter} in
 * {@link ContractOf}.
 */
@SuppressWarnings("ClassCanBeStatic") // JUnit nests only inner classes.
public abstract class ManagerContract {
  @Nested
  class Propagations extends PropagationContract {}

  @Nested
  class Marks extends MarkContract {}

  @Nested
  class RollbackRules extends RollbackRuleContract {}

  @Nested
  class Completion extends CompletionContract {}

  @Nested
  class Hooks extends HookContract {}

  @Nested
  class Savepoints extends SavepointContract {}

  @Nested
  class FailedStatements extends FailedStatementContract {}

  @Nested
  class EndedTransactions extends EndedTransactionContract {}

  @Nested
  class Guards extends GuardContract {}

  @Nested
  class DriverAccess extends DriverAccessContract {}

  @Nested
  class Timeouts extends TimeoutContract {}

  @Nested
  class ReadOnly extends ReadOnlyContract {}

  @Nested
  class IsolationLevels extends IsolationContract {}

  @Nested
  class Retries extends RetryContract {}

  @Nested
  class Translations extends TranslationContract {}

  @Nested
  class DataSources extends DataSourceContract {}
}
