apiVersion: kubestall.io/v1alpha1
kind: StallPolicy
metadata:
  name: orders
spec:
  selector:
    matchLabels: {app: orders}
  triggers:
    probeFailure: {}
    crash: {}
    throughput: {metric: orders_total, port: http, below: 10, window: 1m, warmUp: 2m}
    alert: {names: [OrdersLatencyHigh]}
    schedule: {cron: 0 3 * * *, timeZone: Europe/Berlin}
  template:
    target: {container: app}
    threadDumps: {count: 4, interval: 1s}
  cooldown: 15m
  rateLimit: {inspections: 10, per: 30m}
  historyLimit: 50
