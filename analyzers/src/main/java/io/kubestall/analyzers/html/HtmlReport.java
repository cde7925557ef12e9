package io.kubestall.analyzers.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.kubestall.analyzers.evidence.JvmEvidence;
import io.kubestall.analyzers.profile.Description;
import io.kubestall.analyzers.render.Json;
import io.kubestall.analyzers.render.ReportJson;
import io.kubestall.analyzers.report.JvmReport;
import io.kubestall.analyzers.report.Report;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * A report and its evidence as one page that loads nothing else. The evidence is streamed into it
 * as JSON, and the page's script draws it.
 */
public final class HtmlReport {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private static final String GENERATOR = "<meta name=\"generator\" content=\"kubestall\">";
  private static final int GENERATOR_WITHIN = 200;

  private HtmlReport() {}

  /**
   * Writes the page in UTF-8 and leaves the stream open. The same input gives the same bytes.
   *
   * @param jvms the evidence that the report was made from, in the same order
   */
  public static void write(List<JvmEvidence> jvms, Report report, OutputStream out)
      throws IOException {
    if (jvms.size() != report.jvms().size()) {
      throw new IllegalArgumentException(
          "The report covers "
              + report.jvms().size()
              + " JVMs and the evidence "
              + jvms.size()
              + ". Pass the evidence that the report was made from");
    }
    Template template = Template.load();
    out.write(template.beforeData(report).getBytes(UTF_8));
    try (JsonGenerator json = JSON.createGenerator(new ScriptData(out))) {
      json.writeStartObject();
      json.writeFieldName("report");
      json.writeRawValue(Json.compact(ReportJson.fields(report)));
      json.writeArrayFieldStart("evidence");
      for (int i = 0; i < jvms.size(); i++) {
        write(jvms.get(i), report.jvms().get(i), json);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.write(template.afterData().getBytes(UTF_8));
    out.flush();
  }

  /** Whether the file starts as the pages that this class writes. */
  public static boolean isReport(Path file) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      return new String(input.readNBytes(GENERATOR_WITHIN), UTF_8).contains(GENERATOR);
    }
  }

  private static void write(JvmEvidence jvm, JvmReport report, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("recordedAt", Objects.toString(jvm.recordedAt(), null));
    if (!jvm.dumps().isEmpty()) {
      json.writeFieldName("dump");
      new ThreadTable(jvm.dumps(), report.findings()).write(json);
    }
    json.writeFieldName("trends");
    json.writeRawValue(Json.compact(Trends.of(jvm.samples())));
    CallTree profile = CallTree.of(jvm.samples().of("profile-stacks"));
    if (!profile.isEmpty()) {
      json.writeStringField("profileUnit", Description.of(jvm).unit());
      json.writeFieldName("profile");
      profile.write(json);
    }
    json.writeEndObject();
  }
}
