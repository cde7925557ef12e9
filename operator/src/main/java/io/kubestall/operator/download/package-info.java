/** Hands recordings to those who may download them. */
@NullMarked
package io.kubestall.operator.download;

import org.jspecify.annotations.NullMarked;
