/** What the kernel shows of a JVM, with no help from the JVM. */
@NullMarked
package io.kubestall.sidecar.process;

import org.jspecify.annotations.NullMarked;
