/** Takes profiles and flight recordings inside a JVM, and leaves nothing running. */
@NullMarked
package io.kubestall.sidecar.profile;

import org.jspecify.annotations.NullMarked;
