package dev.txwrap.integration.inject;

import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** A qualifier of the user's own. */
@Qualifier
@Retention(RetentionPolicy.RUNTIME)
@interface Currency {}
