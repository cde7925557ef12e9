/** Finds the pods and containers to inspect, and what the API server knows of them. */
@NullMarked
package io.kubestall.operator.pods;

import org.jspecify.annotations.NullMarked;
