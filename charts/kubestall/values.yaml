image:
  # Where `make images REGISTRY=...` pushed. The default fits images loaded straight onto the nodes.
  registry: localhost/kubestall
  # Empty: the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  # For the operator's image. The sidecar's is pulled with each target pod's own pull secrets.
  pullSecrets: []

operator:
  # A whole image reference, in place of REGISTRY/operator:TAG.
  image: ""
  # How many pods are inspected at once.
  concurrency: 16
  resources:
    requests: {cpu: 100m, memory: 256Mi}
    limits: {memory: 512Mi}
  # On OpenShift set the three ids to null.
  podSecurityContext:
    runAsUser: 65532
    runAsGroup: 65532
    fsGroup: 65532
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ""

sidecar:
  # A whole image reference, in place of REGISTRY/sidecar:TAG.
  image: ""
  # An ephemeral container can never be removed, so a pod gets no more than this many in its life.
  maxPerPod: 20
  # A sidecar ends after this long without an inspection.
  idleSeconds: 3600

masking:
  # Java regular expressions for secrets that the built-in rules miss.
  patterns: []

allow:
  # A core holds all of a JVM's memory, secrets included, and stops it while it is copied.
  coreDumps: false

storage:
  # A recording is cut at this size. The volume needs twice as much while it is sealed.
  maxRecordingMiB: 4096
  # Holds recordings on their way to the bucket, and keeps them when there is none.
  volume:
    # PersistentVolumeClaim, EmptyDir, or Auto: a claim where the cluster has a storage class for it.
    # `helm template` cannot see the cluster, so there Auto is EmptyDir.
    type: Auto
    size: 10Gi
    storageClassName: ""
  s3:
    # Empty: recordings stay on the volume.
    bucket: ""
    # Such as https://s3.eu-west-1.amazonaws.com or http://minio.storage:9000.
    endpoint: ""
    region: us-east-1
    prefix: ""
    # false puts the bucket into the host name.
    pathStyle: true
    # The PEM text of a private certificate authority: --set-file storage.s3.ca=ca.crt.
    ca: ""
    # Secret or WebIdentity.
    auth: Secret
    # A Secret in the release's namespace, and its two keys. New values in it need no restart.
    secret:
      name: ""
      accessKeyKey: accessKey
      secretKeyKey: secretKey
    # The operator's service account token is exchanged for keys with AssumeRoleWithWebIdentity.
    webIdentity:
      roleArn: ""
      # Such as https://sts.eu-west-1.amazonaws.com.
      stsEndpoint: ""
      audience: sts.amazonaws.com

crds:
  # The CRDs are upgraded with the release. They stay when it is uninstalled, and so do the inspections.
  install: true
