/** Readers for the output of HotSpot's diagnostic commands. */
@NullMarked
package io.kubestall.analyzers.jcmd;

import org.jspecify.annotations.NullMarked;
