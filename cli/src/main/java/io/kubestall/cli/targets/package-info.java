/** Turns what the user named (pids, filters, files, recordings) into evidence. */
@NullMarked
package io.kubestall.cli.targets;

import org.jspecify.annotations.NullMarked;
