package io.kubestall.sidecar;

import io.kubestall.sidecar.core.CoreDump;
import io.kubestall.sidecar.heap.HeapDump;
import io.kubestall.sidecar.request.Declined;
import io.kubestall.sidecar.request.Flags;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * The collector, which the sidecar's native program runs for as long as the pod has the memory for
 * it. Data goes to standard output; a refusal is one line of JSON on standard error.
 */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    try (OutputStream out =
        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 15)) {
      run(List.of(arguments), out);
      return;
    } catch (Declined e) {
      System.err.println(e.toJson());
    } catch (IOException | IllegalArgumentException e) {
      System.err.println(new Declined("Failed", e.toString(), "Inspect again.").toJson());
    }
    System.exit(1);
  }

  private static void run(List<String> arguments, OutputStream out) throws Declined, IOException {
    String command = arguments.isEmpty() ? "" : arguments.get(0);
    var flags = new Flags(arguments.subList(Math.min(1, arguments.size()), arguments.size()));
    switch (command) {
      case "collect" -> CollectCommand.run(flags, System.in, out);
      case "heap-dump" -> Delivery.run(HeapDump::write, flags, out);
      case "core-dump" -> Delivery.run(CoreDump::write, flags, out);
      default -> throw new IllegalArgumentException("Unknown command '" + command + "'");
    }
  }
}
