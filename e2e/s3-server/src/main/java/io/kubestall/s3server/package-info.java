/** An S3 server for tests and the demo. */
@NullMarked
package io.kubestall.s3server;

import org.jspecify.annotations.NullMarked;
