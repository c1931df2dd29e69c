/**
 * Timers and spans for transactions.
 *
 * <p>Imports the API and Micrometer's observations, and no other adapter.
 */
@NullMarked
package dev.txwrap.runtime.micrometer;

import org.jspecify.annotations.NullMarked;
