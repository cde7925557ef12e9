# Inspects front-0, and then the pods that it waits for.
apiVersion: kubestall.io/v1alpha1
kind: StallInspection
metadata:
  name: front
spec:
  target: {pod: front-0}
  follow: {maxHops: 3}
