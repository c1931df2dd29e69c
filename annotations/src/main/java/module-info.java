/** The annotations that the txwrap processor reads. */
module dev.txwrap.annotations {
  requires static org.jspecify;

  exports dev.txwrap.annotations;
}
