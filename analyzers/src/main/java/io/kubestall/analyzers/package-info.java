/** The analysis: a pure function from evidence to a report. */
@NullMarked
package io.kubestall.analyzers;

import org.jspecify.annotations.NullMarked;
