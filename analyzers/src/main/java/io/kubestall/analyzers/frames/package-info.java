/** What the frames of the JDK and of frameworks mean. */
@NullMarked
package io.kubestall.analyzers.frames;

import org.jspecify.annotations.NullMarked;
