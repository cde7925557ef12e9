/** Tells others of results: Events, metrics and webhooks. */
@NullMarked
package io.kubestall.operator.alerts;

import org.jspecify.annotations.NullMarked;
