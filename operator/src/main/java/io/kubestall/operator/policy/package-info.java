/** Watches the pods of each policy, and makes inspections when its triggers fire. */
@NullMarked
package io.kubestall.operator.policy;

import org.jspecify.annotations.NullMarked;
