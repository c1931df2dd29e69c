/** The transaction managers that generated wrappers call. */
module dev.txwrap.runtime {
  requires transitive dev.txwrap.annotations;
  requires transitive java.sql;
  requires static org.jspecify;

  exports dev.txwrap.runtime;
  exports dev.txwrap.runtime.exception;
  exports dev.txwrap.runtime.jdbc;
}
