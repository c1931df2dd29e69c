/**
 * The manager for JPA on Hibernate. It imports the API, the JDBC side, JPA and Hibernate, and no
 * other adapter.
 */
@NullMarked
package dev.txwrap.runtime.jpa;

import org.jspecify.annotations.NullMarked;
