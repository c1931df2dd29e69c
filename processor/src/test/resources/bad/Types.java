package bad;

import dev.txwrap.annotations.DelegateWrapper;
import dev.txwrap.annotations.Transactional;

class Types {
  @Transactional static final class Final {} // error: FinalClass

  static final class FinalWithMethod { // error: FinalClass
    @Transactional
    final void run() {}

    @Transactional
    private void alsoReported() {} // error: PrivateMethod
  }

  @Transactional static sealed class Sealed {} // error: FinalClass

  static non-sealed class Open extends Sealed {}

  record Record(@Transactional int value) {} // error: FinalClass

  @Transactional enum Enum {} // error: FinalClass

  @Transactional sealed interface SealedInterface {} // error: FinalClass

  record Permitted() implements SealedInterface {}

  @Transactional class Inner {} // error: InaccessibleClass

  @Transactional private static class Private {} // error: InaccessibleClass

  private static class Hidden {
    @Transactional interface InPrivate {} // error: InaccessibleClass
  }

  @Transactional static class HiddenBound<T extends Hidden> {} // error: InaccessibleClass

  @jakarta.inject.Qualifier
  private @interface Secret {}

  @Transactional static class HiddenQualifier { // error: InaccessibleClass
    HiddenQualifier(@Secret String name) {}
  }

  @Transactional static class Singleton { // error: NoConstructor
    private Singleton() {}

    Singleton(Hidden unnameable) {}
  }

  @Transactional
  static class Base {}

  static class Work {
    @Transactional
    void run() {}
  }

  static class InheritsButHidesConstructors extends Work { // error: NoConstructor
    private InheritsButHidesConstructors() {}
  }

  @DelegateWrapper
  static final class Delegated implements Runnable {
    @Transactional
    public void run() {}

    @Transactional
    public void extra() {} // error: NotOnInterface
  }

  @DelegateWrapper @Transactional record NoInterface() { // error: NotOnInterface
    void run() {}
  }

  sealed interface Closed {
    void run();
  }

  @DelegateWrapper
  record OnlyOnSealed() implements Closed {
    @Transactional
    public void run() {} // error: NotOnInterface
  }

  @Transactional static class Taken {} // error: NameClash

  @Transactional
  static class Twin {}
}

class Types_Taken_Tx {}

@Transactional class Types_Twin {} // error: NameClash
