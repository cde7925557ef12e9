/** Reads Java stacks from core dumps. */
@NullMarked
package io.kubestall.cli.core;

import org.jspecify.annotations.NullMarked;
