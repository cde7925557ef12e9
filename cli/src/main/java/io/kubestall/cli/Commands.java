package io.kubestall.cli;

import io.kubestall.cli.ai.AiCommand;
import io.kubestall.cli.ai.AiFullCommand;
import io.kubestall.cli.core.CoreCommand;
import io.kubestall.cli.flame.FlameCommand;
import io.kubestall.cli.heap.HeapCommand;
import io.kubestall.cli.html.ReportCommand;
import io.kubestall.cli.inspect.ClassLoadersCommand;
import io.kubestall.cli.inspect.CompilerQueueCommand;
import io.kubestall.cli.inspect.DeadlockCommand;
import io.kubestall.cli.inspect.DependencyGraphCommand;
import io.kubestall.cli.inspect.DependencyTreeCommand;
import io.kubestall.cli.inspect.HeapInfoCommand;
import io.kubestall.cli.inspect.JvmSupportCommand;
import io.kubestall.cli.inspect.MetaspaceCommand;
import io.kubestall.cli.inspect.MostWorkCommand;
import io.kubestall.cli.inspect.ProcessesCommand;
import io.kubestall.cli.inspect.StatusCommand;
import io.kubestall.cli.inspect.ThreadsCommand;
import io.kubestall.cli.inspect.VitalsCommand;
import io.kubestall.cli.inspect.WaitingThreadsCommand;
import io.kubestall.cli.kubectl.GetCommand;
import io.kubestall.cli.kubectl.KubectlCommand;
import io.kubestall.cli.kubectl.OpenCommand;
import io.kubestall.cli.mcp.McpCommand;
import io.kubestall.cli.recordings.ExtractCommand;
import io.kubestall.cli.recordings.RecordCommand;
import io.kubestall.cli.recordings.SummaryCommand;
import io.kubestall.cli.shell.CliCommand;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine;

/** Every command by name. Only the one that is called is ever initialized or read for flags. */
final class Commands {
  private static final Map<String, Class<? extends CliCommand>> ALL = new LinkedHashMap<>();

  static {
    ALL.put("status", StatusCommand.class);
    ALL.put("list", ListCommand.class);
    ALL.put("deadlock", DeadlockCommand.class);
    ALL.put("most-work", MostWorkCommand.class);
    ALL.put("threads", ThreadsCommand.class);
    ALL.put("waiting-threads", WaitingThreadsCommand.class);
    ALL.put("dependency-graph", DependencyGraphCommand.class);
    ALL.put("dependency-tree", DependencyTreeCommand.class);
    ALL.put("flame", FlameCommand.class);
    ALL.put("heap", HeapCommand.class);
    ALL.put("core", CoreCommand.class);
    ALL.put("gc-heap-info", HeapInfoCommand.class);
    ALL.put("vm-metaspace", MetaspaceCommand.class);
    ALL.put("vm-classloader-stats", ClassLoadersCommand.class);
    ALL.put("vm-vitals", VitalsCommand.class);
    ALL.put("compiler-queue", CompilerQueueCommand.class);
    ALL.put("processes", ProcessesCommand.class);
    ALL.put("jvm-support", JvmSupportCommand.class);
    ALL.put("record", RecordCommand.class);
    ALL.put("record create", RecordCommand.class);
    ALL.put("record extract", ExtractCommand.class);
    ALL.put("record summary", SummaryCommand.class);
    ALL.put("kubectl", KubectlCommand.class);
    ALL.put("kubectl get", GetCommand.class);
    ALL.put("kubectl open", OpenCommand.class);
    ALL.put("ai", AiCommand.class);
    ALL.put("ai full", AiFullCommand.class);
    ALL.put("mcp", McpCommand.class);
    ALL.put("report", ReportCommand.class);
    ALL.put("completion", CompletionCommand.class);
    ALL.put("help", HelpCommand.class);
  }

  /** The value of one of these may happen to be a command's name. */
  private static final Set<String> FLAGS_WITH_FREE_TEXT =
      Set.of(
          "-f",
          "--file",
          "-s",
          "--ssh",
          "--cf",
          "-o",
          "--output",
          "--question",
          "-n",
          "--namespace",
          "--context",
          "--kubeconfig",
          "--as");

  /**
   * A command line, taken apart.
   *
   * @param named whether the user named the command
   * @param arguments what stood before and after its name
   */
  record Call(String name, boolean named, List<String> arguments) {}

  private Commands() {}

  static Call find(List<String> arguments) {
    if (arguments.isEmpty()) {
      return new Call("help", true, arguments);
    }
    for (int i = 0; i < arguments.size() && !arguments.get(i).equals("--"); i++) {
      String word = arguments.get(i);
      if (FLAGS_WITH_FREE_TEXT.contains(word)) {
        i++;
      } else if (ALL.containsKey(word)) {
        var rest = new ArrayList<>(arguments);
        rest.remove(i);
        int next = i;
        while (next < rest.size()
            && rest.get(next).startsWith("-")
            && !rest.get(next).equals("--")) {
          next += FLAGS_WITH_FREE_TEXT.contains(rest.get(next)) ? 2 : 1;
        }
        boolean twoWords =
            next < rest.size() && ALL.containsKey(String.join(" ", word, rest.get(next)));
        return new Call(twoWords ? String.join(" ", word, rest.remove(next)) : word, true, rest);
      }
    }
    return new Call("status", false, arguments);
  }

  static Set<String> names() {
    return ALL.keySet();
  }

  static CommandLine parser(String name) {
    return new CommandLine(Objects.requireNonNull(ALL.get(name)))
        .setCommandName("kubestall ".concat(name))
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }
}
