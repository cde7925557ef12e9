/** The kubectl plugin: inspections and their recordings, through the user's own kubectl. */
@NullMarked
package io.kubestall.cli.kubectl;

import org.jspecify.annotations.NullMarked;
