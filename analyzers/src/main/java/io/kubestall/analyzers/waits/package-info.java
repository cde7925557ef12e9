/** The wait-for graph: which thread waits for which. */
@NullMarked
package io.kubestall.analyzers.waits;

import org.jspecify.annotations.NullMarked;
