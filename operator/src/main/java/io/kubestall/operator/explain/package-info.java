/** Asks the administrator's language model, after the verdict. */
@NullMarked
package io.kubestall.operator.explain;

import org.jspecify.annotations.NullMarked;
