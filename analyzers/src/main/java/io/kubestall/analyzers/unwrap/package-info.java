/**
 * Takes off what archives, log stores, log pipelines and pasting have put around a dump, and hands
 * on the lines as the JVM wrote them. {@link io.kubestall.analyzers.unwrap.Unwrapping} lists the
 * steps.
 */
@NullMarked
package io.kubestall.analyzers.unwrap;

import org.jspecify.annotations.NullMarked;
