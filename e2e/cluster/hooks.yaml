# The webhook receiver of the system tests, and the Secrets that test-values.yaml names.
apiVersion: v1
kind: Secret
metadata: {name: hook-json}
stringData: {url: "http://sink:8080/json", signingKey: lab-signing-key}
---
apiVersion: v1
kind: Secret
metadata: {name: hook-slack}
stringData: {url: "http://sink:8080/slack"}
---
apiVersion: v1
kind: Secret
metadata: {name: alerts}
stringData: {token: lab-alert-token}
---
apiVersion: v1
kind: Service
metadata: {name: sink}
spec:
  selector: {app: sink}
  ports: [{port: 8080}]
---
apiVersion: v1
kind: Pod
metadata:
  name: sink
  labels: {app: sink}
spec:
  terminationGracePeriodSeconds: 1
  automountServiceAccountToken: false
  securityContext:
    runAsNonRoot: true
    seccompProfile: {type: RuntimeDefault}
  containers:
    - name: sink
      image: localhost/kubestall/scenarios:0.1.0
      args: [-XX:+UseSerialGC, -XX:TieredStopAtLevel=1, io.kubestall.scenarios.WebhookSink]
      securityContext:
        allowPrivilegeEscalation: false
        capabilities: {drop: [ALL]}
