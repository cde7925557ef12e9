# Inspects JVMs whose probes fail or that crash, in the namespaces labelled stage=production.
apiVersion: kubestall.io/v1alpha1
kind: ClusterStallPolicy
metadata:
  name: production
spec:
  namespaceSelector:
    matchLabels: {stage: production}
  triggers:
    probeFailure: {}
    crash: {}
  template:
    follow: {}
