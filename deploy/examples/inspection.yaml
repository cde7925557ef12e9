apiVersion: kubestall.io/v1alpha1
kind: StallInspection
metadata:
  name: checkout
spec:
  target:
    pod: checkout
