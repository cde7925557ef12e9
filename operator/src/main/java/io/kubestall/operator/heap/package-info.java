/** Has a Job analyze a heap dump, so that the operator's own heap never holds one. */
@NullMarked
package io.kubestall.operator.heap;

import org.jspecify.annotations.NullMarked;
