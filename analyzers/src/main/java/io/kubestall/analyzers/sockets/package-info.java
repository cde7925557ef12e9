/** What the kernel shows of the sockets, blocked calls and children of a JVM. */
@NullMarked
package io.kubestall.analyzers.sockets;

import org.jspecify.annotations.NullMarked;
