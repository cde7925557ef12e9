/** Everything that is known about the inspected JVMs, and how it is loaded. */
@NullMarked
package io.kubestall.analyzers.evidence;

import org.jspecify.annotations.NullMarked;
