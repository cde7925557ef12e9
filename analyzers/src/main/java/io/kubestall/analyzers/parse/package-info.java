/** Reads thread dumps in every format, however they were saved. */
@NullMarked
package io.kubestall.analyzers.parse;

import org.jspecify.annotations.NullMarked;
