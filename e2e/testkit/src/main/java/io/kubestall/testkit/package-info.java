/** Real JDKs and child JVMs for tests and benchmarks. */
@NullMarked
package io.kubestall.testkit;

import org.jspecify.annotations.NullMarked;
