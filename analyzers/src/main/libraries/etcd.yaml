# jetcd.
name: etcd
packages: [io.etcd.jetcd]
checkedWith:
  - io.etcd:jetcd-core:0.8.5
