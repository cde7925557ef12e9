package io.kubestall.analyzers.evidence;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How log stores export lines. In a row, $ stands for the line, % for the pod and ~ for a time. */
enum Store {
  TEXT("", "$", "\n", "\n"),
  SAVED_PAGE(
      "<!DOCTYPE html>\n<html><title>x</title><body><h1>Log</h1><pre>",
      "$",
      "\n",
      "</pre><script>a<b</script>"),
  PAGE_OF_ROWS("<html><body><table>", "<tr><td><span>$</span></td></tr>", "", "</table>"),
  LOKI_API(
      "{'status':'success','data':{'result':[",
      "{'stream':{'pod':'%'},'values':[['~nanos',$]]}",
      ",",
      "],'stats':{}}}"),
  LIST_OF_LINES("{'data':{'values':[[1,2],[", "$", ",", "]]}}"),
  LOGCLI_JSON("", "{'labels':{'pod':'%'},'line':$,'timestamp':'~iso'}", "\n", "\n"),
  GRAFANA_JSON("[", "{'line':$,'timestamp':'~nanos','fields':{'pod':'%'}}", ",", "]"),
  GRAFANA_CSV("\ufeff'Time','Line','tsNs','pod'\n", "~iso,$,~nanos,%", "\r\n", ""),
  DATADOG_CSV("Date,Host,Service,Content\n", "~iso,'''%''','''shop''',$", "\n", "\n"),
  DATADOG_API(
      "{'data':[",
      "{'id':'A','attributes':{'message':$,'tags':['env:a','pod_name:%'],'timestamp':'~iso'}}",
      ",",
      "]}"),
  CLOUDWATCH_EVENTS(
      "{\n  'events': [\n",
      "    {\n      'logStreamName': '%',\n      'timestamp': ~millis,\n      'message': $\n    }",
      ",\n",
      "\n  ]\n}\n"),
  CLOUDWATCH_INSIGHTS(
      "{\n'results': [\n",
      "[{'field':'@timestamp','value':'~iso'},{'field':'@message','value':$},{'field':'@logStream','value':'%'}]",
      ",\n",
      "\n],'status':'Complete'}"),
  CLOUDWATCH_CSV("@timestamp,@message,@logStream\n", "~iso,$,%", "\n", "\n"),
  KIBANA_CSV("'@timestamp';message;'kubernetes.pod.name'\n", "~kibana;$;%", "\n", "\n"),
  ELASTICSEARCH(
      "{'took':3,'hits':{'hits':[",
      "{'_id':'a','_source':{'@timestamp':'~iso','kubernetes':{'pod':{'name':'%'}},'message':$},'sort':[~millis]}",
      ",",
      "]}}"),
  ELASTICSEARCH_FIELDS(
      "{'hits':{'hits':[",
      "{'fields':{'@timestamp':['~iso'],'host.name':['%'],'message':[$]}}",
      ",",
      "]}}"),
  SPLUNK_CSV("'_raw','_time',host\n", "$,~iso,%", "\n", "\n"),
  SPLUNK_JSON("", "{'preview':false,'result':{'_raw':$,'_time':'~iso','host':'%'}}", "\n", "\n"),
  SPLUNK_ROWS("{'fields':['_time','host','_raw'],'rows':[", "['~iso','%',$]", ",", "]}"),
  CLOUD_LOGGING_JSON(
      "[\n",
      "  {\n    'textPayload': $,\n    'resource': {'labels': {'pod_name': '%'}},\n    'timestamp': '~iso'\n  }",
      ",\n",
      "\n]\n"),
  CLOUD_LOGGING_CSV(
      "insertId,jsonPayload.message,resource.labels.pod_name,textPayload,timestamp\n",
      "a,,%,$,~iso",
      "\n",
      "\n");

  private static final LocalDateTime START = LocalDateTime.of(2026, 3, 1, 10, 0);
  private static final int LINES_IN_A_TICK = 7;
  private static final Pattern SLOT = Pattern.compile("[$%]|~[a-z]+");

  private final String start;
  private final String row;
  private final String between;
  private final String end;

  Store(String start, String row, String between, String end) {
    this.start = start.replace('\'', '"');
    this.row = row.replace('\'', '"');
    this.between = between;
    this.end = end.replace('\'', '"');
  }

  /** A line, and the pod that has printed it. */
  record Line(String pod, String text) {}

  static List<Line> lines(String pod, String text) {
    return text.lines().map(line -> new Line(pod, line)).toList();
  }

  static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  String export(List<Line> lines, boolean newestFirst) {
    List<String> rows = rows(lines);
    if (newestFirst) {
      Collections.reverse(rows);
    }
    return start + String.join(between, rows) + end;
  }

  /** Newest first by the clock, but as they came within one of its ticks. */
  String exportByTicks(List<Line> lines) {
    List<String> rows = rows(lines);
    var ticks = new ArrayList<String>();
    for (int i = 0; i < rows.size(); i += LINES_IN_A_TICK) {
      ticks.addAll(0, rows.subList(i, Math.min(rows.size(), i + LINES_IN_A_TICK)));
    }
    return start + String.join(between, ticks) + end;
  }

  private List<String> rows(List<Line> lines) {
    var rows = new ArrayList<String>();
    for (Line line : lines) {
      LocalDateTime time = START.plus(Duration.ofMillis(1 + rows.size() / LINES_IN_A_TICK));
      rows.add(
          SLOT.matcher(row)
              .replaceAll(slot -> Matcher.quoteReplacement(fill(slot.group(), line, time))));
    }
    return rows;
  }

  private String fill(String slot, Line line, LocalDateTime time) {
    long millis = time.toInstant(ZoneOffset.UTC).toEpochMilli();
    return switch (slot) {
      case "%" -> line.pod();
      case "~millis" -> "" + millis;
      case "~nanos" -> millis + "000000";
      case "~iso" -> time + "Z";
      case "~kibana" ->
          DateTimeFormatter.ofPattern("MMM d, uuuu '@' HH:mm:ss.SSS", Locale.US).format(time);
      default -> cell(line.text());
    };
  }

  private String cell(String text) {
    if (name().endsWith("CSV")) {
      return '"' + text.replace("\"", "\"\"") + '"';
    }
    return this == TEXT ? text : name().contains("PAGE") ? Paste.escape(text) : quote(text);
  }
}
