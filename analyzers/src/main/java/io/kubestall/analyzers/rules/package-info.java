/** The one interface of all rules, what they are asked about, and the result that they fill. */
@NullMarked
package io.kubestall.analyzers.rules;

import org.jspecify.annotations.NullMarked;
