/** Benchmarks that compare each figure with a baseline taken in the same run. */
@NullMarked
package io.kubestall.bench;

import org.jspecify.annotations.NullMarked;
