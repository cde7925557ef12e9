/** Packs a core of a JVM with the files that a debugger needs. */
@NullMarked
package io.kubestall.sidecar.core;

import org.jspecify.annotations.NullMarked;
