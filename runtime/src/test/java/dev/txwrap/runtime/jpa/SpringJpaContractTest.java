package dev.txwrap.runtime.jpa;

import dev.txwrap.runtime.contract.ContractOf;
import dev.txwrap.runtime.contract.ManagerContract;

@ContractOf(SpringJpaAdapter.class)
final class SpringJpaContractTest extends ManagerContract {}
