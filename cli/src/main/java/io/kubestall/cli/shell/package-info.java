/** What every command shares: the terminal, common flags, errors and exit codes. */
@NullMarked
package io.kubestall.cli.shell;

import org.jspecify.annotations.NullMarked;
