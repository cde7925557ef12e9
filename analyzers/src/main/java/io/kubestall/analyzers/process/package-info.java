/** Causes that show from outside a JVM: in the kernel, its counters and its pod. */
@NullMarked
package io.kubestall.analyzers.process;

import org.jspecify.annotations.NullMarked;
