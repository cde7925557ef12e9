package io.kubestall.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A way in which a secret is written. Each pattern runs in linear time, and only on text that has
 * one of its clues, since looking for those costs the collector far less.
 *
 * @param pattern its last group that matched is the secret
 * @param clues in lower case
 */
record SecretForm(Pattern pattern, List<String> clues) {
  private static final String NAME =
      "(?:pass(?:w(?:or)?d|phrase|code)|pwd|secret|token|credential|authorization|cookie|signature"
          + "|(?<![a-z])(?:pass|pw|auth|sig)(?![a-z])|(?-i:(?<=[a-z])(?:Pass|Pw|Auth)(?![a-z]))"
          + "|jaas|key(?=s?(?![a-z]))|(?:store|key)pass)[\\w.-]{0,64}+";
  private static final String NAME_CLUES =
      "pass pw secret token credential auth cookie sig jaas key";

  /** A value may hold spaces, so it runs to the next option or the end of the line. */
  private static final String VALUE = "(?!-[-DX])(.[^ \\n\\r]*+(?: (?!-)[^ \\n\\r]*+)*+)";

  // Backslashes are how properties escape : and =.
  static final SecretForm ASSIGNED =
      of("(?i)" + NAME + "[\"']?[ \\t]{0,40}+\\\\?(?:=|:(?!:))[ \\t]*+" + VALUE, NAME_CLUES);
  static final SecretForm AFTER_OPTION =
      of("(?i)(?<![\\w-])--?[\\w.-]{0,64}?" + NAME + " (?!-)([^ \\n\\r]++)", NAME_CLUES);

  /** A key goes first: another form could take its heading for a value, and leave its body. */
  static final List<SecretForm> STANDARD =
      List.of(
          of("(?s)-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(.+?(?=-----END|\\z))", "-----begin"),
          ASSIGNED,
          AFTER_OPTION,
          of("://[^/\\s:@]{0,256}+:([^\\s]{1,512})@|://([^/\\s:@]{16,512}+)@", "@"),
          of("(?i):(?:thin|oci)\\\\?:[^/\\s@]{1,128}+/([^\\s@]{1,256}+)@", "@"),
          of("(?i)\\b(?:bearer|basic) ([\\w.~+/=\\\\-]{12,}+)", "bearer basic"),
          of(
              "(?<![\\w-])(eyJ[\\w-]{8,}+\\.[\\w-]{8,}+\\.[\\w-]*+|(?:AKIA|ASIA)[A-Z0-9]{16}"
                  + "|(?:gh[pousr]_|xox[abp]-|sk-)[\\w-]{20,}+)",
              "eyj akia asia gh xox sk-"));

  private static SecretForm of(String pattern, String clues) {
    return new SecretForm(Pattern.compile(pattern), List.of(clues.split(" ")));
  }

  boolean mayBeIn(String lowerCase) {
    for (String clue : clues) {
      if (lowerCase.contains(clue)) {
        return true;
      }
    }
    return false;
  }

  List<String> secretsIn(String text) {
    var secrets = new ArrayList<String>();
    for (Matcher found = pattern.matcher(text); found.find(); ) {
      secrets.add(found.group(secretGroup(found)));
    }
    return secrets;
  }

  String mask(String text) {
    var masked = new StringBuilder();
    int copied = 0;
    for (Matcher found = pattern.matcher(text); found.find(); ) {
      int group = secretGroup(found);
      masked.append(text, copied, found.start(group)).append(Secrets.MASK);
      copied = found.end(group);
    }
    return copied == 0 ? text : masked.append(text, copied, text.length()).toString();
  }

  private static int secretGroup(Matcher found) {
    return found.start(found.groupCount()) >= 0 ? found.groupCount() : 1;
  }
}
