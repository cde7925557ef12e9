# Up to five pods with these labels, each over 4 seconds.
apiVersion: kubestall.io/v1alpha1
kind: StallInspection
metadata:
  name: checkout-fleet
spec:
  target:
    selector:
      matchLabels: {app: checkout}
    container: app
    maxPods: 5
  threadDumps: {count: 5, interval: 1s}
  timeout: 2m
