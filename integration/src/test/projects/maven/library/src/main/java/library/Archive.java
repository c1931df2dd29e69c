package library;

import dev.txwrap.annotations.Transactional;

public interface Archive {
  @Transactional
  void store() throws Exception;
}
