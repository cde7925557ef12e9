/** Threads, followed from one dump to the next. */
@NullMarked
package io.kubestall.analyzers.threads;

import org.jspecify.annotations.NullMarked;
