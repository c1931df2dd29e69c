package bad;

import dev.txwrap.annotations.Transactional;
import unprocessed.Library;

class Methods {
  @Transactional
  @interface Composed {}

  @Transactional
  static class CoveredByType {
    private void skipped() {}

    static void alsoSkipped() {}

    @Override
    public final String toString() {
      return "";
    }

    final void covered() {} // error: FinalMethod
  }

  static class InheritsTheFault extends CoveredByType {}

  interface Contract {
    @Transactional
    void run();
  }

  static class FinalImplementation implements Contract {
    @Override
    public final void run() {} // error: FinalMethod
  }

  interface Helpers {
    @Transactional
    private void hidden() {} // error: PrivateMethod

    @Composed
    static void shared() {} // error: StaticMethod
  }

  abstract static class NoWrapperOfItsOwn {
    abstract void step();

    @Transactional
    final void template() {} // error: FinalMethod
  }

  static class OnConstructor {
    @Composed
    OnConstructor() {} // error: InaccessibleMethod
  }

  @interface OnAttribute {
    @Transactional
    int value(); // error: InaccessibleMethod
  }

  static class FinalInClassFile extends Library.WithFinal {} // error: FinalMethod

  static class OtherPackage extends Library.WithPackagePrivate {} // error: InaccessibleMethod

  static class LooksLikeAnOverride extends Library.WithPackagePrivate { // error: InaccessibleMethod
    void local() {}
  }

  static class HiddenInClassFile extends Library.WithHiddenType {} // error: InaccessibleMethod

  static class HiddenTypes {
    private static class Secret extends Exception {
      private static final long serialVersionUID = 1;
    }

    @Transactional
    void takes(java.util.List<? extends Secret[]> secrets) {} // error: InaccessibleMethod

    @Transactional
    void fails() throws Secret {} // error: InaccessibleMethod

    @Transactional
    <T extends Secret> void bounded() {} // error: InaccessibleMethod

    @SuppressWarnings("txwrap:PrivateMethod")
    @Transactional
    private void errorsCannotBeSilenced() {} // error: PrivateMethod
  }

  interface Crud<T> {
    void save(T item) throws java.io.IOException;
  }

  interface Texts {
    void save(String text) throws java.sql.SQLException;
  }

  @Transactional interface Ambiguous extends Crud<String>, Texts {} // error: InaccessibleMethod

  @Transactional
  interface DeclaredAgain extends Crud<String>, Texts {
    void save(String text);
  }

  class InnerAndFinal { // error: InaccessibleClass
    @Transactional
    final void run() {} // error: FinalMethod
  }

  @dev.txwrap.annotations.DelegateWrapper
  class InnerDelegate implements Runnable { // error: InaccessibleClass
    @Transactional
    public final void run() {}
  }

  static class HiddenQualifier { // error: InaccessibleClass
    @jakarta.inject.Qualifier
    private @interface Secret {}

    @jakarta.inject.Inject
    @Secret
    @Transactional
    void setName(String name) {}
  }
}
