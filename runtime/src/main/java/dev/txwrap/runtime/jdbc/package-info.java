/**
 * The manager for plain JDBC, and so for jOOQ, Jdbi and JdbcTemplate. It imports the API and no
 * adapter.
 */
@NullMarked
package dev.txwrap.runtime.jdbc;

import org.jspecify.annotations.NullMarked;
