package dev.txwrap.runtime.jpa;

import dev.txwrap.runtime.contract.ContractOf;
import dev.txwrap.runtime.contract.ManagerContract;

/** Over five seconds, so run only by name: {@code -Dtest=SpringJpaContractSuite}. */
@ContractOf(SpringJpaAdapter.class)
final class SpringJpaContractSuite extends ManagerContract {}
