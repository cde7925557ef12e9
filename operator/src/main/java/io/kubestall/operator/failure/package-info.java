/** The ways in which an inspection can fail to run, each with a reason and a remedy. */
@NullMarked
package io.kubestall.operator.failure;

import org.jspecify.annotations.NullMarked;
