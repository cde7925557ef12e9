/** The causes of stalls that thread dumps show, one class each. */
@NullMarked
package io.kubestall.analyzers.causes;

import org.jspecify.annotations.NullMarked;
