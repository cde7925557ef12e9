/** The operator's settings and wiring. */
@NullMarked
package io.kubestall.operator;

import org.jspecify.annotations.NullMarked;
