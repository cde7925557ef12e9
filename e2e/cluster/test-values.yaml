# What the system tests add to values.yaml.
operator:
  resources:
    requests: {cpu: 100m, memory: 256Mi}
    limits: {memory: 256Mi}
masking:
  patterns: ['shop-\d{1,4}-ticket']
alertReceiver: {secretName: alerts}
webhooks:
  - {name: json, secretName: hook-json}
  - {name: slack, secretName: hook-slack, format: Slack, results: [Stalled]}
