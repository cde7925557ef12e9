# Inspects a checkout pod as soon as one of its probes fails, before the kubelet restarts it.
apiVersion: kubestall.io/v1alpha1
kind: StallPolicy
metadata:
  name: checkout
spec:
  selector:
    matchLabels: {app: checkout}
  triggers:
    probeFailure: {}
