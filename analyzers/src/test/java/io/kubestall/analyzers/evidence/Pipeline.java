package io.kubestall.analyzers.evidence;

/** What a log pipeline puts around each line that one pod prints. */
enum Pipeline {
  NONE,
  TIMESTAMPS,
  CRI,
  CRI_PIECES,
  DOCKER,
  DOCKER_PIECES,
  LOGFMT,
  KUBECTL,
  STERN,
  COMPOSE,
  LOGCLI,
  JOURNAL;

  private static final String TIME = "2026-03-01T10:00:00.123456789Z";
  private static final int PIECE = 37;

  String apply(String text, String pod) {
    return Inputs.eachLine(text, line -> wrap(line, pod));
  }

  private String wrap(String line, String pod) {
    return switch (this) {
      case NONE -> line;
      case TIMESTAMPS -> TIME + " " + line;
      case CRI -> TIME + " stdout F " + line;
      case CRI_PIECES ->
          line.length() > PIECE && line.length() % 3 == 0
              ? TIME
                  + " stdout P "
                  + line.substring(0, PIECE)
                  + "\n"
                  + wrap(line.substring(PIECE), pod)
              : CRI.wrap(line, pod);
      case DOCKER -> docker(line + "\n");
      case DOCKER_PIECES ->
          line.length() > 4 * PIECE
              ? docker(line.substring(0, 4 * PIECE))
                  + "\n"
                  + docker(line.substring(4 * PIECE) + "\n")
              : DOCKER.wrap(line, pod);
      case LOGFMT -> "level=info msg=" + Store.quote(line) + " logger=stdout";
      case KUBECTL -> "[pod/" + pod + "/app] " + line;
      case STERN -> "\033[32m" + pod + "\033[0m \033[36mapp\033[0m " + line;
      case COMPOSE -> pod + "  | " + line;
      case LOGCLI -> "2026-03-01T10:00:00Z {container=\"app\", pod=\"" + pod + "\"} " + line;
      case JOURNAL -> "Mar 01 10:00:00 " + pod + " java[77]: " + line;
    };
  }

  private static String docker(String text) {
    return "{\"log\":" + Store.quote(text) + ",\"stream\":\"stdout\",\"time\":\"" + TIME + "\"}";
  }
}
