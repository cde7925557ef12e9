/** An MCP server, through which editors and agents inspect JVMs. */
@NullMarked
package io.kubestall.cli.mcp;

import org.jspecify.annotations.NullMarked;
