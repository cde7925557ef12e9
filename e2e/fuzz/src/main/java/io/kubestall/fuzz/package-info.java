/** Fuzz targets for the readers of untrusted input. */
@NullMarked
package io.kubestall.fuzz;

import org.jspecify.annotations.NullMarked;
