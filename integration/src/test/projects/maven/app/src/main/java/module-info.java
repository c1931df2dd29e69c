module shop {
  requires dev.txwrap.runtime;
  requires library;
  requires static lombok;
}
