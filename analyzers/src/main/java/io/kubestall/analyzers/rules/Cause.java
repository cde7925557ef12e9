package io.kubestall.analyzers.rules;

import io.kubestall.analyzers.report.Finding;
import io.kubestall.analyzers.threads.Sighting;
import java.util.List;

/**
 * A finding with the threads that it speaks of, as the last judged dump shows them.
 *
 * @param culprits all of them, where the finding lists only the first
 * @param resources what the threads wait for, besides each other
 */
public record Cause(
    Finding finding, List<Sighting> culprits, List<Sighting> victims, List<Resource> resources) {}
