package io.kubestall.analyzers.evidence;

/** What becomes of a dump in a chat, a ticket or an editor. */
enum Paste {
  AS_IT_WAS,
  BULLETS,
  STARS,
  EN_DASHES,
  LOST_DASHES,
  LOST_INDENTS,
  SMART_QUOTES,
  NO_BREAK_SPACES,
  ENTITIES,
  NUMERIC_ENTITIES,
  MARKDOWN_ESCAPES,
  CODE_FENCE,
  NO_BLANK_LINES;

  String apply(String dump) {
    return switch (this) {
      case AS_IT_WAS -> dump;
      case BULLETS -> dump.replaceAll("(?m)^(\\h*)- ", "$1\u2022\t");
      case STARS -> dump.replaceAll("(?m)^(\\h*)- ", "$1* ");
      case EN_DASHES -> dump.replaceAll("(?m)^(\\h*)- ", "$1\u2013 ");
      case LOST_DASHES -> dump.replaceAll("(?m)^\\h*- ", "");
      case LOST_INDENTS -> dump.replaceAll("(?m)^\\h+", "");
      case SMART_QUOTES -> dump.replaceAll("\"([^\"\n]*)\"", "\u201c$1\u201d");
      case NO_BREAK_SPACES ->
          dump.replace("\t", "    ")
              .replaceAll(" (?=(?:[^\"\n]*\"[^\"\n]*\")*[^\"\n]*\n)", "\u00a0");
      case ENTITIES -> escape(dump);
      case NUMERIC_ENTITIES -> dump.replace("<", "&#60;").replace(">", "&#x3e;");
      case MARKDOWN_ESCAPES -> dump.replace("<", "\\<").replace("$", "\\$");
      case CODE_FENCE -> "Here it is:\n```\n" + dump + "```\nAny idea?\n";
      case NO_BLANK_LINES -> dump.replaceAll("\n+", "\n");
    };
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
