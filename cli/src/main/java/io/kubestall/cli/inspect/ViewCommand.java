package io.kubestall.cli.inspect;

import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.Page;
import io.kubestall.analyzers.render.ReportText;
import io.kubestall.analyzers.render.Style;
import io.kubestall.cli.shell.ExitCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command that shows one subject for each JVM in turn. */
abstract class ViewCommand extends InspectCommand {
  abstract Section view(JvmEvidence jvm);

  @Override
  final Answer answer(List<JvmEvidence> jvms) {
    List<Section> sections = jvms.stream().map(this::view).toList();
    return new Answer(
        page -> print(jvms, sections, page),
        () -> json(jvms, sections),
        sections.stream().map(Section::exitCode).reduce(ExitCode.OK, ExitCode::or));
  }

  private static void print(List<JvmEvidence> jvms, List<Section> sections, Page page) {
    for (int i = 0; i < jvms.size(); i++) {
      page.gap();
      JvmEvidence jvm = jvms.get(i);
      String cut = jvm.partial() ? "; the evidence is cut short" : "";
      page.paragraph(Style.FAINT, ReportText.title(jvm.pid(), jvm.name()) + cut);
      sections.get(i).print(page);
    }
  }

  private static Map<String, @Nullable Object> json(
      List<JvmEvidence> jvms, List<Section> sections) {
    var all = new ArrayList<Map<String, @Nullable Object>>();
    for (int i = 0; i < jvms.size(); i++) {
      var fields = new LinkedHashMap<String, @Nullable Object>();
      fields.put("pid", jvms.get(i).pid());
      fields.put("name", jvms.get(i).name());
      fields.put("partial", jvms.get(i).partial());
      fields.putAll(Json.fields((Record) sections.get(i)));
      all.add(fields);
    }
    var root = new LinkedHashMap<String, @Nullable Object>();
    root.put("jvms", all);
    return root;
  }
}
