/** What is known of libraries: the files, their reader, and the matching of their patterns. */
@NullMarked
package io.kubestall.analyzers.libraries;

import org.jspecify.annotations.NullMarked;
