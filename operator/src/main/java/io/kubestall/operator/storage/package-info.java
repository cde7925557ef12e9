/** Keeps recordings, on the operator's volume or in a bucket. */
@NullMarked
package io.kubestall.operator.storage;

import org.jspecify.annotations.NullMarked;
