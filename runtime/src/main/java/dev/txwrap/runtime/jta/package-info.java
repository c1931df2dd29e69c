/**
 * Transactions that span servers, on a Jakarta Transactions manager.
 *
 * <p>Imports the API, the JDBC guards and {@code jakarta.transaction}, and no other adapter.
 */
@NullMarked
package dev.txwrap.runtime.jta;

import org.jspecify.annotations.NullMarked;
