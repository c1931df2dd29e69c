/**
 * Not API. What the template shares with the managers of this jar, and all that differs between
 * databases and between data-access libraries. It imports neither JDBC guards nor adapters.
 */
@NullMarked
package dev.txwrap.runtime.internal;

import org.jspecify.annotations.NullMarked;
