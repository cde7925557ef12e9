package io.kubestall.cli.inspect;

import io.kubestall.analyzers.JvmAge;
import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.ReportJson;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.cli.shell.ExitCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code kubestall status}. */
@Command(
    description = {
      "Give the verdict and its cause (the default)",
      "--top adds the busiest threads, --stack-depth and --intelligent-filter the culprits'"
          + " stacks, and --full every other view."
    })
public final class StatusCommand extends InspectCommand {
  @Override
  Answer answer(List<Diagnosis> jvms) {
    Report report = Diagnosis.reportOf(jvms);
    ExitCode exitCode = ExitCode.OK;
    for (Diagnosis jvm : jvms) {
      boolean outdated = JvmAge.isOverAYearOld(jvm.evidence());
      exitCode =
          exitCode.or(ExitCode.of(jvm.report())).or(outdated ? ExitCode.OUTDATED : ExitCode.OK);
    }
    List<Map<String, Section>> extras = jvms.stream().map(this::extras).toList();
    return new Answer(page -> print(report, extras, page), () -> json(report, extras), exitCode);
  }

  @Override
  boolean tellsEarly() {
    return true;
  }

  /** The views that the flags ask for, by their commands' names. */
  private Map<String, Section> extras(Diagnosis jvm) {
    var extras = new LinkedHashMap<String, Section>();
    if (targets.full() || listing.asksForStacks()) {
      var stacks = CulpritStacks.of(jvm.causes(), listing);
      if (!stacks.threads().isEmpty()) {
        extras.put("culprits", stacks);
      }
    }
    if (targets.full() || listing.top != null) {
      extras.put("most-work", view(new MostWorkCommand(), jvm));
    }
    if (targets.full()) {
      extras.put("threads", view(new ThreadsCommand(), jvm));
      extras.put("dependency-tree", view(new DependencyTreeCommand(), jvm));
      extras.put("gc-heap-info", view(new HeapInfoCommand(), jvm));
      extras.put("vm-metaspace", view(new MetaspaceCommand(), jvm));
      extras.put("vm-classloader-stats", view(new ClassLoadersCommand(), jvm));
      extras.put("vm-vitals", view(new VitalsCommand(), jvm));
      extras.put("compiler-queue", view(new CompilerQueueCommand(), jvm));
      extras.put("processes", view(new ProcessesCommand(), jvm));
    }
    return extras;
  }

  private Section view(ViewCommand command, Diagnosis jvm) {
    command.listing = listing;
    command.format = format;
    return command.view(jvm);
  }

  private void print(Report report, List<Map<String, Section>> extras, Page page) {
    ReportText.write(report, targets.full(), page);
    for (int i = 0; i < extras.size(); i++) {
      JvmReport jvm = report.jvms().get(i);
      String of = extras.size() == 1 ? "" : " of " + ReportText.title(jvm.pid(), jvm.name());
      for (Map.Entry<String, Section> extra : extras.get(i).entrySet()) {
        page.gap();
        page.paragraph(Style.STRONG, "== " + extra.getKey() + of);
        extra.getValue().print(page);
      }
    }
  }

  private static Map<String, @Nullable Object> json(
      Report report, List<Map<String, Section>> extras) {
    Map<String, @Nullable Object> fields = ReportJson.fields(report);
    var jvms = new ArrayList<Map<String, @Nullable Object>>();
    for (int i = 0; i < extras.size(); i++) {
      Map<String, @Nullable Object> jvm = Json.fields(ReportJson.jvm(report.jvms().get(i)));
      jvm.put("views", extras.get(i).isEmpty() ? null : extras.get(i));
      jvms.add(jvm);
    }
    fields.put("jvms", jvms);
    return fields;
  }
}
