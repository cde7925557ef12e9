/** What an analysis concludes. Text, JSON and the resource status all render it. */
@NullMarked
package io.kubestall.analyzers.report;

import org.jspecify.annotations.NullMarked;
