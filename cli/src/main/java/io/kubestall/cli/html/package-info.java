/** The command that writes the HTML report. */
@NullMarked
package io.kubestall.cli.html;

import org.jspecify.annotations.NullMarked;
