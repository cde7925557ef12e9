/** What the operator wrote into a recording about other pods: peers' names, and the path. */
@NullMarked
package io.kubestall.analyzers.cluster;

import org.jspecify.annotations.NullMarked;
