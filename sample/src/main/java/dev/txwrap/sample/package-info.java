/** A small bank that uses txwrap's public API alone. Start at {@link dev.txwrap.sample.Demo}. */
@NullMarked
package dev.txwrap.sample;

import org.jspecify.annotations.NullMarked;
