/** Takes a heap dump, if the pod can bear it. */
@NullMarked
package io.kubestall.sidecar.heap;

import org.jspecify.annotations.NullMarked;
