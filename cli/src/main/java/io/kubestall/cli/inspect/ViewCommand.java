package io.kubestall.cli.inspect;

import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.render.Style;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.rules.Diagnosis;
import io.kubestall.cli.shell.ExitCode;
import io.kubestall.recording.MissingEvidence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command that shows one subject for each JVM in turn. */
abstract class ViewCommand extends InspectCommand {
  abstract Section view(Diagnosis jvm);

  /** The gaps that a reader of this view has to know of. */
  List<MissingEvidence> caveats(Diagnosis jvm) {
    return List.of();
  }

  @Override
  final Answer answer(List<Diagnosis> jvms) {
    List<Section> sections = jvms.stream().map(this::view).toList();
    return new Answer(
        page -> print(jvms, sections, page),
        () -> json(jvms, sections),
        sections.stream().map(Section::exitCode).reduce(ExitCode.OK, ExitCode::or));
  }

  private void print(List<Diagnosis> jvms, List<Section> sections, Page page) {
    for (int i = 0; i < jvms.size(); i++) {
      page.gap();
      JvmReport jvm = jvms.get(i).report();
      String cut = jvm.partial() ? "; the evidence is cut short" : "";
      page.paragraph(Style.FAINT, ReportText.title(jvm.pid(), jvm.name()) + cut);
      sections.get(i).print(page);
      for (MissingEvidence gap : caveats(jvms.get(i))) {
        page.gap();
        ReportText.write(gap, page);
      }
    }
  }

  private Map<String, @Nullable Object> json(List<Diagnosis> jvms, List<Section> sections) {
    var all = new ArrayList<Map<String, @Nullable Object>>();
    for (int i = 0; i < jvms.size(); i++) {
      var fields = new LinkedHashMap<String, @Nullable Object>();
      JvmReport jvm = jvms.get(i).report();
      fields.put("pid", jvm.pid());
      fields.put("name", jvm.name());
      fields.put("partial", jvm.partial());
      fields.putAll(Json.fields((Record) sections.get(i)));
      List<MissingEvidence> caveats = caveats(jvms.get(i));
      if (!caveats.isEmpty()) {
        fields.put("missingEvidence", caveats);
      }
      all.add(fields);
    }
    var root = new LinkedHashMap<String, @Nullable Object>();
    root.put("jvms", all);
    return root;
  }
}
