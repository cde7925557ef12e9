/** A thread dump, whatever format it was read from. */
@NullMarked
package io.kubestall.analyzers.dump;

import org.jspecify.annotations.NullMarked;
