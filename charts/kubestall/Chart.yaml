apiVersion: v2
name: kubestall
description: Names the root cause of a stalled JVM in a Kubernetes pod.
type: application
version: 0.1.0
appVersion: 0.1.0
# The first release with both ephemeral containers and CEL rules in CRDs.
kubeVersion: ">=1.25.0-0"
keywords: [java, jvm, deadlock, thread-dump, diagnostics]
annotations:
  artifacthub.io/license: Apache-2.0
