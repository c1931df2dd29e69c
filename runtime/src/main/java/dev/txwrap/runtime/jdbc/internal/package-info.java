/**
 * Not API. The life of a borrowed connection and the guards around it, shared by every manager that
 * runs on JDBC. {@code Forwarding*} classes only forward; {@code Guarded*} classes route what
 * matters to a {@code Lease}, which decides. It imports the API and no adapter.
 */
@NullMarked
package dev.txwrap.runtime.jdbc.internal;

import org.jspecify.annotations.NullMarked;
