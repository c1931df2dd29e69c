/** {@link dev.txwrap.annotations.Transactional} and its companions. Imports only the JDK. */
@NullMarked
package dev.txwrap.annotations;

import org.jspecify.annotations.NullMarked;
