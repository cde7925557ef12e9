/** A real cluster with kubestall installed, for system tests and benchmarks. */
@NullMarked
package io.kubestall.cluster;

import org.jspecify.annotations.NullMarked;
