# For `promtool test rules`.
rule_files: [../../../../../charts/kubestall/files/rules.yaml]
tests:
  - interval: 1m
    input_series:
      - {series: 'kubestall_verdicts_total{verdict="Stalled",cause="Deadlock"}', values: 0 0 1x40}
      - {series: 'kubestall_verdicts_total{verdict="Healthy",cause="None"}', values: 0+1x40}
      - {series: 'kubestall_failures_total{reason="TimedOut"}', values: 0+1x40}
      - {series: 'kubestall_failures_total{reason="NoJvm"}', values: 0 1x40}
      - {series: kubestall_storage_backlog, values: 1x40}
      - {series: kubestall_queue_depth, values: 2x20}
    alert_rule_test:
      - {alertname: KubestallFoundStall, eval_time: 1m}
      - alertname: KubestallFoundStall
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: warning, cause: Deadlock}
            exp_annotations:
              summary: "A JVM is stalled by Deadlock. See: kubectl get stall -A -o wide --field-selector status.verdict=Stalled"
      - {alertname: KubestallFoundStall, eval_time: 20m}
      - alertname: KubestallInspectionsFailing
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning, reason: TimedOut}
            exp_annotations: {summary: Inspections keep failing with TimedOut.}
      - {alertname: KubestallStorageBacklog, eval_time: 10m}
      - alertname: KubestallStorageBacklog
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Recordings have waited for the bucket for 15 minutes.}
      - alertname: KubestallQueueStuck
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: Pods have waited for their inspections for 15 minutes. Raise operator.concurrency.}
      - {alertname: KubestallDown, eval_time: 20m}
      - alertname: KubestallDown
        eval_time: 40m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "No kubestall operator reports metrics, so no policy fires."}
