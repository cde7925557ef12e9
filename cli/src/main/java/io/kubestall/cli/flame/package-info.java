/** The flame command. */
@NullMarked
package io.kubestall.cli.flame;

import org.jspecify.annotations.NullMarked;
