groups:
  - name: kubestall
    rules:
      - alert: KubestallFoundStall
        expr: sum by (cause) (increase(kubestall_verdicts_total{verdict="Stalled"}[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "A JVM is stalled by {{ $labels.cause }}. See: kubectl get stall -A -o wide --field-selector status.verdict=Stalled"
      - alert: KubestallInspectionsFailing
        expr: sum by (reason) (increase(kubestall_failures_total[30m])) >= 3
        labels: {severity: warning}
        annotations:
          summary: "Inspections keep failing with {{ $labels.reason }}."
      - alert: KubestallStorageBacklog
        expr: sum(kubestall_storage_backlog) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Recordings have waited for the bucket for 15 minutes.
      - alert: KubestallQueueStuck
        expr: sum(kubestall_queue_depth) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Pods have waited for their inspections for 15 minutes. Raise operator.concurrency.
      - alert: KubestallDown
        expr: absent(kubestall_queue_depth)
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: No kubestall operator reports metrics, so no policy fires.
