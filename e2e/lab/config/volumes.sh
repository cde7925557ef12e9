#!/usr/bin/env bash
# Prints a default storage class, and a volume for each folder that node.sh makes.
cat <<YAML
apiVersion: storage.k8s.io/v1
kind: StorageClass
metadata:
  name: lab
  annotations: {storageclass.kubernetes.io/is-default-class: "true"}
provisioner: kubernetes.io/no-provisioner
volumeBindingMode: WaitForFirstConsumer
YAML
for number in {1..20}; do
  cat <<YAML
---
apiVersion: v1
kind: PersistentVolume
metadata: {name: lab-$number}
spec:
  storageClassName: lab
  capacity: {storage: 20Gi}
  accessModes: [ReadWriteOnce]
  local: {path: /var/lib/volumes/$number}
  nodeAffinity:
    required:
      nodeSelectorTerms:
        - matchExpressions: [{key: kubernetes.io/hostname, operator: In, values: [lab]}]
YAML
done
