/**
 * Immutable facts about annotated types and their wrappers. Imports no other package of the
 * processor.
 */
@NullMarked
package dev.txwrap.processor.model;

import org.jspecify.annotations.NullMarked;
