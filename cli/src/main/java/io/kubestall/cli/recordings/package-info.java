/** The commands that make, unpack and describe recordings. */
@NullMarked
package io.kubestall.cli.recordings;

import org.jspecify.annotations.NullMarked;
