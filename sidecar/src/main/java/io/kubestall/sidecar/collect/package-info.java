/** Takes the evidence, most valuable first, and streams it as a recording. */
@NullMarked
package io.kubestall.sidecar.collect;

import org.jspecify.annotations.NullMarked;
