/** The manager for MyBatis. It imports the API, the JDBC side and MyBatis, and no other adapter. */
@NullMarked
package dev.txwrap.runtime.mybatis;

import org.jspecify.annotations.NullMarked;
