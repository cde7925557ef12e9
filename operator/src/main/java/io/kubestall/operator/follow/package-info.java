/** Names the peers that pods wait for, and finds the path from a target to the root cause. */
@NullMarked
package io.kubestall.operator.follow;

import org.jspecify.annotations.NullMarked;
