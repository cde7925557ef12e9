# shellcheck shell=bash
# The lab's certificates and kubeconfigs. Sourced by lab.sh, in the lab's folder.

# certificate NAME SUBJECT [ALTERNATIVE_NAMES]
# RSA, since fabric8 cannot read the elliptic keys that OpenSSL writes.
certificate() {
  openssl req -x509 -newkey rsa:2048 -nodes -days 3650 -subj "$2" \
    -CA pki/ca.crt -CAkey pki/ca.key -keyout "pki/$1.key" -out "pki/$1.crt" \
    -addext basicConstraints=CA:FALSE ${3:+-addext "subjectAltName=$3"} 2>>logs/openssl.log
}

# kubeconfig CERTIFICATE PORT
kubeconfig() {
  cat <<YAML
apiVersion: v1
kind: Config
current-context: kubestall-lab
contexts:
  - name: kubestall-lab
    context: {cluster: kubestall-lab, user: kubestall-lab}
clusters:
  - name: kubestall-lab
    cluster:
      server: https://127.0.0.1:$2
      certificate-authority-data: $(base64 -w0 pki/ca.crt)
users:
  - name: kubestall-lab
    user:
      client-certificate-data: $(base64 -w0 "pki/$1.crt")
      client-key-data: $(base64 -w0 "pki/$1.key")
YAML
}

# make_credentials HOST_PORT
make_credentials() (
  umask 077
  mkdir pki
  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 3650 -subj /CN=kubestall-lab \
    -keyout pki/ca.key -out pki/ca.crt 2>>logs/openssl.log
  openssl ecparam -name prime256v1 -genkey -noout -out pki/accounts.key
  certificate apiserver /CN=kube-apiserver \
    "IP:127.0.0.1,IP:10.88.0.1,IP:10.96.0.1,DNS:kubernetes.default.svc,DNS:kubernetes.default.svc.cluster.local"
  certificate admin /O=system:masters/CN=admin
  certificate node /O=system:nodes/CN=system:node:lab
  kubeconfig admin 6443 >pki/admin.kubeconfig
  kubeconfig node 6443 >pki/node.kubeconfig
  kubeconfig admin "$1" >kubeconfig
)
