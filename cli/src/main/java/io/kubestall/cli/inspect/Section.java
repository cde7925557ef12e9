package io.kubestall.cli.inspect;

import io.kubestall.analyzers.render.Page;
import io.kubestall.cli.shell.ExitCode;

/** What a view has to say of one JVM. It is a record, whose components are its published JSON. */
interface Section {
  void print(Page page);

  default ExitCode exitCode() {
    return ExitCode.OK;
  }
}
