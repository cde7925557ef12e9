/** Finds what holds the memory in a heap dump. */
@NullMarked
package io.kubestall.heap;

import org.jspecify.annotations.NullMarked;
