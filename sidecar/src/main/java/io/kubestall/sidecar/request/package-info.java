/** What the operator asks of the sidecar, and how the sidecar declines. */
@NullMarked
package io.kubestall.sidecar.request;

import org.jspecify.annotations.NullMarked;
