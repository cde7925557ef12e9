/** A service and its peer, which the system tests run in two pods. */
@NullMarked
package io.kubestall.storefront;

import org.jspecify.annotations.NullMarked;
