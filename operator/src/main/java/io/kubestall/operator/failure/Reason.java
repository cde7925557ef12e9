package io.kubestall.operator.failure;

import io.kubestall.api.Failure;
import io.kubestall.api.WireName;

/** Why a pod could not be inspected or a recording not uploaded. Programs match these names. */
public enum Reason {
  POD_NOT_FOUND("Check the name, and create the inspection in the pod's own namespace."),
  WORKLOAD_NOT_FOUND(
      "Check the kind and the name, and create the inspection in the workload's own namespace."),
  NO_MATCHING_PODS("Check the labels and the namespace with kubectl get pods --show-labels."),
  INVALID_SELECTOR("Give at least one label or expression, with valid keys and values."),
  INVALID_ANALYSIS("Correct spec.analysis, and create the inspection again."),
  POD_FINISHED("Inspect a running pod; kubectl logs shows what this one left."),
  POD_NOT_RUNNING("See kubectl describe pod for why, and inspect it again once it runs."),
  POD_TERMINATING(
      "Inspect a pod before it is deleted; a sidecar that is already there can still be used afterwards."),
  POD_DELETED("Inspect the pod that replaced it."),
  CONTAINER_NOT_FOUND("Set spec.target.container to one of the pod's containers."),
  STATIC_POD("Run the kubestall command on the node instead."),
  WINDOWS_POD("Take dumps with jcmd in the pod, and give the files to the kubestall command."),
  NO_JVM("Check that this is the right pod and container, and that its JVM has started."),
  NO_MATCHING_JVM("Change or remove spec.target.jvm."),
  ADMISSION_REFUSED(
      "Ask the cluster's administrator to allow kubestall's sidecar in this namespace."),
  OPERATOR_FORBIDDEN("Restore the operator's RBAC rules with helm upgrade."),
  SIDECAR_IMAGE_PULL_FAILED(
      "Set the chart's sidecar.image to an image that this pod's node can pull with the pod's own pull secrets."),
  SIDECAR_START_FAILED("See kubectl describe pod for the kubelet's events."),
  SIDECAR_LIMIT_REACHED("Replace the pod, or raise the chart's sidecar.maxPerPod."),
  PID_LIMIT_REACHED(
      "Send the JVM SIGQUIT with kubectl exec or from the node, and give its log to the kubestall command, or raise the kubelet's podPidsLimit."),
  SANDBOXED_POD(
      "Take dumps with jcmd or kill -QUIT through kubectl exec, and give them to the kubestall command."),
  EXEC_FAILED("Check that kubectl exec works for this pod's node, then inspect it again."),
  COLLECTOR_FAILED("Inspect the pod again; if it fails the same way, report it with this message."),
  VOLUME_FAILED("Free space on the operator's volume, or raise the chart's storage.volume.size."),
  UNUSABLE_RECORDING(
      "Inspect it with fewer dumps or one JVM at a time, or raise the operator's memory limit."),
  HEAP_ANALYSIS_FAILED(
      "Run kubestall heap on the stored dump, or raise spec.timeout or the chart's heapAnalysis.resources."),
  API_UNAVAILABLE("Inspect the pod again once the API server answers."),
  TIMED_OUT("Inspect it again with a longer spec.timeout."),
  INTERNAL_ERROR("Report it with the operator's log."),

  RECORDING_NOT_FOUND(
      "Check the names, and that the inspection has completed and still has this recording."),

  BUCKET_NOT_FOUND("Create the bucket, or correct the chart's storage.s3.bucket."),
  STORAGE_ACCESS_DENIED(
      "Check the keys or the role, that they may write under the prefix, and the chart's storage.s3.region."),
  STORAGE_UNTRUSTED(
      "Give the store's certificate authority in the chart's storage.s3.ca, and use the name in its certificate."),
  STORAGE_UNREACHABLE(
      "Check the chart's storage.s3.endpoint and pathStyle, and that the operator can reach it."),
  UPLOAD_FAILED("Check the store's own log, and the chart's storage.s3 values.");

  private final String remedy;

  Reason(String remedy) {
    this.remedy = remedy;
  }

  /** The name in the status: {@code PodNotFound}. */
  public String code() {
    return WireName.of(this);
  }

  public Failure failure(String message) {
    return new Failure(code(), message, remedy);
  }

  public Refusal refusal(String message) {
    return new Refusal(this, message);
  }
}
