package own;

import javax.annotation.processing.Generated;

@Generated("an injector")
final class GeneratedFactory {
  Instances.Bank get() {
    return new Instances.Bank(); // quiet: UnwrappedInstance
  }
}
