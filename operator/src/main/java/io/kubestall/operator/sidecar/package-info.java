/** Adds the sidecar to a pod and runs the collector in it. */
@NullMarked
package io.kubestall.operator.sidecar;

import org.jspecify.annotations.NullMarked;
