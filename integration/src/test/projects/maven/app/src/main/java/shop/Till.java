package shop;

import dev.txwrap.annotations.Transactional;
import lombok.RequiredArgsConstructor;

@RequiredArgsConstructor
class Till {
  private final Main.Work writeAndFail;

  @Transactional
  void count() throws Exception {
    writeAndFail.run();
  }
}
