apiVersion: kubelet.config.k8s.io/v1beta1
kind: KubeletConfiguration
containerRuntimeEndpoint: unix:///run/containerd/containerd.sock
authentication:
  x509: {clientCAFile: /run/lab/pki/ca.crt}
staticPodPath: /run/lab/static-pods
volumePluginDir: /var/lib/volume-plugins
clusterDomain: cluster.local
clusterDNS: [10.88.0.1]
resolvConf: ""
cgroupDriver: cgroupfs
failCgroupV1: false
failSwapOn: false
oomScoreAdj: 0
# Images cannot be pulled again, and the host's disk is not the lab's to judge.
imageGCHighThresholdPercent: 100
imageGCLowThresholdPercent: 99
evictionHard: {memory.available: 100Mi}
