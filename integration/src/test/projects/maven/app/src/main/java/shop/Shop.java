package shop;

import dev.txwrap.annotations.Transactional;
import java.util.stream.Stream;
import library.Archive;
import lombok.RequiredArgsConstructor;

@RequiredArgsConstructor
class Shop implements Archive {
  private final Main.Work writeAndFail;

  @Transactional
  void sell() throws Exception {
    writeAndFail.run();
  }

  @Transactional
  void refund() throws Exception {
    writeAndFail.run();
  }

  @Override
  public void store() throws Exception {
    writeAndFail.run();
  }

  /** Fails the build unless the processor gets the option in the pom. */
  @Transactional
  Stream<String> items() {
    return Stream.empty();
  }
}
