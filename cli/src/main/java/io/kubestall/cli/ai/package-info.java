/** The commands that have a language model explain a report. */
@NullMarked
package io.kubestall.cli.ai;

import org.jspecify.annotations.NullMarked;
