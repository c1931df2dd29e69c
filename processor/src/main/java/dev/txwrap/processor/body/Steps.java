package dev.txwrap.processor.body;

/** Counts the trees visited and the edges followed, so that tests can hold the work linear. */
final class Steps {
  private long count;

  void take() {
    count++;
  }

  long count() {
    return count;
  }
}
