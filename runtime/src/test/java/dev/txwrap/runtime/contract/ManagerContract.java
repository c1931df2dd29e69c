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
}
