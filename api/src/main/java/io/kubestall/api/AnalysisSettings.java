package io.kubestall.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Size;
import java.util.List;

/** What the analysis cannot know of an application by itself. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
@JsonIgnoreProperties(ignoreUnknown = true)
public record AnalysisSettings(
    @Size(max = AnalysisSettings.MOST_PATTERNS)
        @JsonPropertyDescription(
            "The application's own packages, such as com.shop, up to 32. Locations point into them. By default they are told from the main class, or are whatever no library file claims.")
        List<
                @Pattern(AnalysisSettings.PACKAGE) @Size(max = AnalysisSettings.LONGEST_PATTERN)
                String>
            applicationPackages,
    @Size(max = AnalysisSettings.MOST_PATTERNS)
        @JsonPropertyDescription(
            "Methods in which waiting is normal, such as com.shop.Feed.awaitUpdate or com.shop.Feed.*, up to 32. A thread that waits in one counts as idle.")
        List<@Pattern(AnalysisSettings.METHOD) @Size(max = AnalysisSettings.LONGEST_PATTERN) String>
            idle) {

  static final int MOST_PATTERNS = 32;
  static final int LONGEST_PATTERN = 200;

  // The forms that library files take, in the API server's syntax.
  private static final String WORD = "[\\p{L}\\p{N}_-]+";
  private static final String STARRED = "[\\p{L}\\p{N}_$<>*-]+";
  static final String PACKAGE = "^(" + WORD + "\\.)*" + WORD + "$";
  static final String METHOD =
      "^((" + WORD + "(\\$" + STARRED + "|\\$)?\\.)+|\\*\\.)" + STARRED + "$";

  public AnalysisSettings {
    applicationPackages = requireNonNullElse(applicationPackages, List.of());
    idle = requireNonNullElse(idle, List.of());
  }
}
