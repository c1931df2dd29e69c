package bad;

import dev.txwrap.annotations.Transactional;

class Unresolved {
  @Transactional static class Orphan extends Missing {} // error: UnresolvedType

  static class Parameter {
    @Transactional
    void run(java.util.List<Missing> rows) {} // error: UnresolvedType

    @Transactional
    private void stillChecked() {} // error: PrivateMethod
  }

  @Transactional
  static class Constructor {
    Constructor(Missing dependency) {} // error: UnresolvedType
  }

  static class NotTransactional extends Missing {}

  static class NotInTheWrapper {
    Missing helper() { return null; }

    @Transactional
    void run() {}
  }
}
