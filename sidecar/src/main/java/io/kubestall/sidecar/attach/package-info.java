/** Asks a running JVM: the attach protocol and SIGQUIT. */
@NullMarked
package io.kubestall.sidecar.attach;

import org.jspecify.annotations.NullMarked;
