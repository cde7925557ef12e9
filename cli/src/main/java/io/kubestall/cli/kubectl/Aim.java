package io.kubestall.cli.kubectl;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kubestall.cli.shell.Failure;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The pods to inspect.
 *
 * @param name what the inspection is named after
 * @param target the spec's field of that name
 */
record Aim(String name, ObjectNode target) {
  /** Takes exactly one of a pod or workload, spelled as for kubectl, and a label selector. */
  static Aim of(@Nullable String word, @Nullable String labels) {
    ObjectNode target = Kubectl.JSON.createObjectNode();
    if (word == null && labels != null) {
      target.set("selector", LabelSelectors.parse(labels));
      return new Aim(labels, target);
    }
    if (word == null || labels != null) {
      throw new Failure(
          word == null ? "No target is given" : "Both a name and labels are given",
          "Give one of: a pod's name, deploy/NAME, sts/NAME, ds/NAME, job/NAME, or a label selector.");
    }
    int slash = word.indexOf('/');
    String kind = slash < 0 ? "Pod" : kind(word.substring(0, slash));
    String name = Names.checked(word.substring(slash + 1));
    if (kind.equals("Pod")) {
      target.put("pod", name);
    } else {
      target.putObject("workload").put("kind", kind).put("name", name);
    }
    return new Aim(name, target);
  }

  private static String kind(String spelling) {
    return switch (spelling.toLowerCase(Locale.ROOT).replaceFirst("(\\.v1)?\\.(apps|batch)$", "")) {
      case "po", "pod", "pods" -> "Pod";
      case "deploy", "deployment", "deployments" -> "Deployment";
      case "sts", "statefulset", "statefulsets" -> "StatefulSet";
      case "ds", "daemonset", "daemonsets" -> "DaemonSet";
      case "job", "jobs" -> "Job";
      default ->
          throw new Failure(
              "Cannot inspect a '" + spelling + "'",
              "Name a pod, deploy, sts, ds or job, or choose pods by their labels.");
    };
  }
}
