/** Text, JSON and Graphviz forms of reports, in which a JVM's own text stays text. */
@NullMarked
package io.kubestall.analyzers.render;

import org.jspecify.annotations.NullMarked;
