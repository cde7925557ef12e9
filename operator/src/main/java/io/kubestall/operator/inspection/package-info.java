/** Reconciles inspections and runs them, a pod at a time. */
@NullMarked
package io.kubestall.operator.inspection;

import org.jspecify.annotations.NullMarked;
