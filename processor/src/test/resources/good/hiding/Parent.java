package hiding;

public class Parent {
  public interface List {}

  public interface Sibling {}

  public interface Entry {}

  public interface TransactionDefinition {}

  public interface Error {}

  private interface Duration {}
}
