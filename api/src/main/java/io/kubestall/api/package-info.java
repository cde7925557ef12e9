/** The custom resources of kubestall.io/v1alpha1. */
@NullMarked
package io.kubestall.api;

import org.jspecify.annotations.NullMarked;
