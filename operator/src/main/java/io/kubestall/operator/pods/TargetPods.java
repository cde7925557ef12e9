package io.kubestall.operator.pods;

import static java.util.Objects.requireNonNull;

import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.ListOptionsBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodList;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.readiness.Readiness;
import io.kubestall.api.Target;
import io.kubestall.api.WireName;
import io.kubestall.operator.failure.ApiErrors;
import io.kubestall.operator.failure.Reason;
import io.kubestall.operator.failure.Refusal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a target into the names of pods. It lists a page at a time and keeps only the best few. */
public final class TargetPods {
  private static final long PAGE = 100;

  /** Running and unready first: those are the ones in trouble. */
  private static final Comparator<Pod> MOST_TELLING_FIRST =
      Comparator.comparing(Pod::isMarkedForDeletion)
          .thenComparing(pod -> !"Running".equals(pod.getStatus().getPhase()))
          .thenComparing(Readiness::isPodReady)
          .thenComparing(pod -> pod.getMetadata().getName());

  private final KubernetesClient client;

  public TargetPods(KubernetesClient client) {
    this.client = client;
  }

  /** The target in short, as kubectl would name it. */
  public static String describe(Target target) {
    if (target.workload() != null) {
      return WireName.of(target.workload().kind()).toLowerCase(Locale.ROOT)
          + "/"
          + target.workload().name();
    }
    return target.selector() != null
        ? query(target.selector().toLabelSelector())
        : "pod/" + target.pod();
  }

  /** A selector as the API server takes it. An empty one would match every pod, and is refused. */
  public static String checkedQuery(LabelSelector selector) throws Refusal {
    String query = query(selector);
    if (query.isEmpty()) {
      throw Reason.INVALID_SELECTOR.refusal("The selector is empty");
    }
    boolean plain =
        Stream.concat(
                selector.getMatchLabels().entrySet().stream()
                    .flatMap(label -> Stream.of(label.getKey(), label.getValue())),
                selector.getMatchExpressions().stream()
                    .flatMap(
                        rule -> Stream.concat(Stream.of(rule.getKey()), rule.getValues().stream())))
            .allMatch(word -> word.matches("[\\w./-]*"));
    if (!plain) {
      throw Reason.INVALID_SELECTOR.refusal(
          "The selector " + query + " has characters that no label can have");
    }
    return query;
  }

  /** The refusal for a listing of pods by a selector that failed. */
  public static Refusal refusal(String selector, KubernetesClientException error) {
    return error.getCode() == 400
        ? Reason.INVALID_SELECTOR.refusal(
            "The API server refused " + selector + ": " + error.getStatus().getMessage())
        : ApiErrors.refusal("list the pods of " + selector, error);
  }

  /** At least one. */
  public List<String> resolve(String namespace, Target target) throws Refusal {
    if (target.pod() != null) {
      return List.of(target.pod());
    }
    String query =
        checkedQuery(
            target.workload() != null
                ? selector(namespace, target.workload())
                : requireNonNull(target.selector()).toLabelSelector());
    List<Pod> best = List.of();
    String next = null;
    try {
      do {
        PodList page =
            client
                .pods()
                .inNamespace(namespace)
                .withLabelSelector(query)
                .list(new ListOptionsBuilder().withLimit(PAGE).withContinue(next).build());
        best =
            Stream.concat(best.stream(), page.getItems().stream().filter(pod -> !finished(pod)))
                .sorted(MOST_TELLING_FIRST)
                .limit(target.maxPods())
                .toList();
        next = page.getMetadata().getContinue();
      } while (next != null && !next.isEmpty());
    } catch (KubernetesClientException e) {
      throw refusal(query, e);
    }
    if (best.isEmpty()) {
      throw Reason.NO_MATCHING_PODS.refusal(
          "No unfinished pod in namespace " + namespace + " matches " + query);
    }
    return best.stream().map(pod -> pod.getMetadata().getName()).toList();
  }

  static boolean finished(Pod pod) {
    return "Succeeded".equals(pod.getStatus().getPhase())
        || "Failed".equals(pod.getStatus().getPhase());
  }

  private LabelSelector selector(String namespace, Target.Workload workload) throws Refusal {
    String name = workload.name();
    Optional<LabelSelector> selector =
        switch (workload.kind()) {
          case DEPLOYMENT ->
              Optional.ofNullable(
                      client.apps().deployments().inNamespace(namespace).withName(name).get())
                  .map(found -> found.getSpec().getSelector());
          case STATEFUL_SET ->
              Optional.ofNullable(
                      client.apps().statefulSets().inNamespace(namespace).withName(name).get())
                  .map(found -> found.getSpec().getSelector());
          case DAEMON_SET ->
              Optional.ofNullable(
                      client.apps().daemonSets().inNamespace(namespace).withName(name).get())
                  .map(found -> found.getSpec().getSelector());
          case JOB ->
              Optional.ofNullable(
                      client.batch().v1().jobs().inNamespace(namespace).withName(name).get())
                  .map(found -> found.getSpec().getSelector());
        };
    return selector.orElseThrow(
        () ->
            Reason.WORKLOAD_NOT_FOUND.refusal(
                "There is no "
                    + WireName.of(workload.kind())
                    + " "
                    + name
                    + " in namespace "
                    + namespace));
  }

  private static String query(LabelSelector selector) {
    return Stream.concat(
            new TreeMap<>(selector.getMatchLabels())
                .entrySet().stream().map(label -> label.getKey() + "=" + label.getValue()),
            selector.getMatchExpressions().stream()
                .map(
                    rule ->
                        switch (rule.getOperator()) {
                          case "Exists" -> rule.getKey();
                          case "DoesNotExist" -> "!" + rule.getKey();
                          default ->
                              rule.getKey()
                                  + " "
                                  + rule.getOperator().toLowerCase(Locale.ROOT)
                                  + " ("
                                  + String.join(",", rule.getValues())
                                  + ")";
                        }))
        .collect(Collectors.joining(","));
  }
}
