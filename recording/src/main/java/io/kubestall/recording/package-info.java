/** The recording zip: its layout, and how to write, read and salvage it. */
@NullMarked
package io.kubestall.recording;

import org.jspecify.annotations.NullMarked;
