module library {
  requires transitive dev.txwrap.runtime;

  exports library;
}
