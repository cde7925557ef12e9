/** The commands that look at JVMs: status, and one view a subject. */
@NullMarked
package io.kubestall.cli.inspect;

import org.jspecify.annotations.NullMarked;
