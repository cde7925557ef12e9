/** Turns an inspection's progress into its status. */
@NullMarked
package io.kubestall.operator.status;

import org.jspecify.annotations.NullMarked;
