package own;

import dev.txwrap.annotations.Transactional;
import dev.txwrap.runtime.TransactionManager;
import java.util.function.Function;
import java.util.function.Supplier;
import library.Billing;
import library.Newsletter;
import org.springframework.context.annotation.Bean;
import shop.Mailer;

/** Objects that get their wrapper, and objects that do not. */
public class Instances {
  public static class Bank {
    @Transactional
    public void transfer() {}

    public static Bank create() {
      return new Bank(); // found: UnwrappedInstance
    }
  }

  public static class Branch extends Bank {} // quiet: UnwrappedInstance

  public static final class FinalBranch extends Bank {} // found: UnwrappedInstance

  public class InnerBranch extends Bank {} // found: UnwrappedInstance

  private static class PrivateBranch extends Bank {} // found: UnwrappedInstance

  abstract class AbstractInnerBranch extends Bank {} // quiet: UnwrappedInstance

  @SuppressWarnings("txwrap:UnwrappedInstance")
  static final class FakeBank extends Bank {} // quiet: UnwrappedInstance

  public abstract static class Job {
    @Transactional
    public void run() {
      step();
    }

    protected abstract void step();
  }

  public interface Vault {
    @Transactional
    void lock();
  }

  public static class SteelVault implements Vault {
    @Override
    public void lock() {}
  }

  public interface Till {
    @Transactional
    void count();
  }

  public static class ShopTill implements Till {
    @Override
    public void count() {}
  }

  private final Bank field = new Bank(); // found: UnwrappedInstance
  private final Vault target = new SteelVault(); // quiet: UnwrappedInstance

  void mistakes() {
    new Bank().transfer(); // found: UnwrappedInstance
    Bank inherited = new Branch(); // found: UnwrappedInstance
    Supplier<Bank> factory = Bank::new; // found: UnwrappedInstance
    Bank anonymous = new Bank() {}; // found: UnwrappedInstance
    Vault vault = new SteelVault(); // found: UnwrappedInstance
    Billing fromAJar = new Billing(); // found: UnwrappedInstance
    Job job =
        new Job() { // found: UnwrappedInstance
          @Override
          protected void step() {}
        };
    class LocalBranch extends Bank {} // found: UnwrappedInstance
    Till till = new ShopTill(); // found: UnwrappedInstance
    till.count();
  }

  @Bean
  Bank bean() {
    return new Bank(); // found: UnwrappedInstance
  }

  void lookAlikes(TransactionManager manager, boolean test) {
    new Instances_Bank_Tx(manager).transfer(); // quiet: UnwrappedInstance
    Function<TransactionManager, Bank> factory = Instances_Bank_Tx::new; // quiet: UnwrappedInstance
    Bank[] array = new Bank[2]; // quiet: UnwrappedInstance
    Function<Integer, Bank[]> arrays = Bank[]::new; // quiet: UnwrappedInstance
    new Mailer(); // quiet: UnwrappedInstance
    new FinalBranch(); // quiet: UnwrappedInstance
    new Instances_Vault_Tx(manager, (new SteelVault())); // quiet: UnwrappedInstance
    new Instances_Vault_Tx(manager, test ? new SteelVault() {} : target); // quiet: UnwrappedInstance
    SteelVault local = new SteelVault(); // quiet: UnwrappedInstance
    new Instances_Vault_Tx(manager, local);
    Vault stub =
        new Vault() { // quiet: UnwrappedInstance
          @Override
          public void lock() {}
        };
    new DelegatedAccounts(); // quiet: UnwrappedInstance
    wrap(manager, new ShopTill()); // quiet: UnwrappedInstance
    new Newsletter(); // quiet: UnwrappedInstance
    @SuppressWarnings("txwrap:UnwrappedInstance")
    Bank silenced = new Bank(); // quiet: UnwrappedInstance
  }

  private static Till wrap(TransactionManager manager, Till till) {
    return new Instances_Till_Tx(manager, till);
  }
}
