/** Prompts built from a report, and the language models that answer them. */
@NullMarked
package io.kubestall.explain;

import org.jspecify.annotations.NullMarked;
