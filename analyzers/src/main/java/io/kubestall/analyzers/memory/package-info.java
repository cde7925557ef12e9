/** Finds leaks of heap and of class loaders in a series of samples. */
@NullMarked
package io.kubestall.analyzers.memory;

import org.jspecify.annotations.NullMarked;
