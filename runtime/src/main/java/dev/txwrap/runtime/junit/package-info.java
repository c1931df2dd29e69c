/**
 * Rolls JUnit Jupiter tests back.
 *
 * <p>Imports the API and JUnit Jupiter, and no other adapter.
 */
@NullMarked
package dev.txwrap.runtime.junit;

import org.jspecify.annotations.NullMarked;
