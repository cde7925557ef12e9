/** The report as one self-contained HTML page. */
@NullMarked
package io.kubestall.analyzers.html;

import org.jspecify.annotations.NullMarked;
