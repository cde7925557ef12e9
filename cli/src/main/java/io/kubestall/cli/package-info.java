/** The entry point of the kubestall command, and the list of its commands. */
@NullMarked
package io.kubestall.cli;

import org.jspecify.annotations.NullMarked;
