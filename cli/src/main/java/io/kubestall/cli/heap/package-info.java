/** The command that analyzes a heap dump. */
@NullMarked
package io.kubestall.cli.heap;

import org.jspecify.annotations.NullMarked;
