package io.kubestall.operator.download;

import io.javaoperatorsdk.operator.api.reconciler.Context;
import io.javaoperatorsdk.operator.api.reconciler.ControllerConfiguration;
import io.javaoperatorsdk.operator.api.reconciler.Reconciler;
import io.javaoperatorsdk.operator.api.reconciler.UpdateControl;
import io.kubestall.api.RecordingDownload;
import io.kubestall.operator.Deadline;
import io.kubestall.operator.Deletions;
import jakarta.inject.Singleton;

/**
 * Answers each download request with a path that works once, and deletes it when it has expired.
 */
@Singleton
@ControllerConfiguration(name = "downloads")
public class DownloadReconciler implements Reconciler<RecordingDownload> {
  private final Downloads downloads;

  DownloadReconciler(Downloads downloads) {
    this.downloads = downloads;
  }

  @Override
  public UpdateControl<RecordingDownload> reconcile(
      RecordingDownload request, Context<RecordingDownload> context) {
    if (Deletions.isGone(request, context)) {
      return UpdateControl.noUpdate();
    }
    var resource = context.getClient().resource(request);
    Deadline expiry = downloads.expiry(request);
    if (expiry.passed()) {
      resource.lockResourceVersion(request.getMetadata().getResourceVersion()).delete();
      return UpdateControl.noUpdate();
    }
    if (request.getStatus() == null) {
      request.setStatus(downloads.answer(request));
      context.getClient().resource(request).lockResourceVersion().updateStatus();
    }
    return UpdateControl.<RecordingDownload>noUpdate()
        .rescheduleAfter(expiry.remaining().plusSeconds(1));
  }
}
