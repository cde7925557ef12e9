/** Turns a JFR profile into collapsed stacks, a flame graph and a finding. */
@NullMarked
package io.kubestall.analyzers.profile;

import org.jspecify.annotations.NullMarked;
