apiVersion: kubeproxy.config.k8s.io/v1alpha1
kind: KubeProxyConfiguration
clientConnection: {kubeconfig: /run/lab/pki/admin.kubeconfig}
mode: iptables
clusterCIDR: 10.88.0.0/16
oomScoreAdj: 0
# Zero leaves the host's connection tracking as it is.
conntrack: {maxPerCore: 0, tcpEstablishedTimeout: 0s, tcpCloseWaitTimeout: 0s}
