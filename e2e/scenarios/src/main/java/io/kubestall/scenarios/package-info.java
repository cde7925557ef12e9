/** Programs that stall in one known way each, and their healthy look-alikes. */
@NullMarked
package io.kubestall.scenarios;

import org.jspecify.annotations.NullMarked;
