/** The collector's entry point in the sidecar's image. */
@NullMarked
package io.kubestall.sidecar;

import org.jspecify.annotations.NullMarked;
