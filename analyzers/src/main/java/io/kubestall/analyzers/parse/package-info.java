/** Reads thread dumps in every format, and counts what it does not understand. */
@NullMarked
package io.kubestall.analyzers.parse;

import org.jspecify.annotations.NullMarked;
