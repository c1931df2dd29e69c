/**
 * Wrappers on Spring's transaction managers, and as Spring's beans.
 *
 * <p>Imports the API, the JDBC guards and Spring, and no other adapter. Spring JDBC, Spring ORM and
 * Hibernate are loaded only where they are present.
 */
@NullMarked
package dev.txwrap.runtime.spring;

import org.jspecify.annotations.NullMarked;
