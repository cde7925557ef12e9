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
import io.kubestall.analyzers.report.Report;
import io.kubestall.analyzers.rules.Diagnosis;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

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

  /** Writes the page in UTF-8 and leaves the stream open. The same input gives the same bytes. */
  public static void write(List<Diagnosis> jvms, OutputStream out) throws IOException {
    Report report = Diagnosis.reportOf(jvms);
    Template template = Template.load();
    out.write(template.beforeData(report).getBytes(UTF_8));
    try (JsonGenerator json = JSON.createGenerator(new ScriptData(out))) {
      json.writeStartObject();
      json.writeFieldName("report");
      json.writeRawValue(Json.compact(ReportJson.fields(report)));
      json.writeNumberField("worst", report.jvms().indexOf(report.worst()));
      Optional<PathView> path = PathView.of(jvms.get(0).evidence());
      if (path.isPresent()) {
        json.writeFieldName("path");
        json.writeRawValue(Json.compact(path.get()));
      }
      json.writeArrayFieldStart("evidence");
      for (Diagnosis jvm : jvms) {
        write(jvm, json);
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

  private static void write(Diagnosis diagnosis, JsonGenerator json) throws IOException {
    JvmEvidence jvm = diagnosis.evidence();
    json.writeStartObject();
    json.writeStringField("recordedAt", Objects.toString(jvm.recordedAt(), null));
    if (!jvm.dumps().isEmpty()) {
      json.writeFieldName("dump");
      new ThreadTable(diagnosis).write(json);
    }
    json.writeFieldName("judged");
    json.writeRawValue(Json.compact(Judgement.of(diagnosis)));
    json.writeFieldName("trends");
    json.writeRawValue(Json.compact(Trends.of(jvm.samples())));
    CallTree profile = CallTree.of(jvm.samples().of("profile-stacks"));
    if (!profile.isEmpty()) {
      json.writeStringField("profileUnit", Description.of(jvm).unit());
      json.writeFieldName("profile");
      profile.write(diagnosis.catalog(), json);
    }
    json.writeEndObject();
  }
}
