# Shoppers call front, which calls orders, which calls stock, which is deadlocked.
apiVersion: v1
kind: Service
metadata: {name: front}
spec:
  selector: {app: front}
  ports: [{port: 80, targetPort: 8080}]
---
apiVersion: v1
kind: Pod
metadata: {name: front-0, labels: {app: front}}
spec:
  terminationGracePeriodSeconds: 1
  automountServiceAccountToken: false
  securityContext: {runAsNonRoot: true, runAsUser: 10001, runAsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
  containers:
    - name: app
      image: localhost/kubestall/scenarios:0.1.0
      args: [-XX:TieredStopAtLevel=1, io.kubestall.scenarios.ShopService, calls, "http://orders/order"]
      securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
---
apiVersion: v1
kind: Service
metadata: {name: orders}
spec:
  selector: {app: orders}
  ports: [{port: 80, targetPort: 8080}]
---
apiVersion: v1
kind: Pod
metadata: {name: orders-0, labels: {app: orders}}
spec:
  terminationGracePeriodSeconds: 1
  automountServiceAccountToken: false
  securityContext: {runAsNonRoot: true, runAsUser: 10001, runAsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
  containers:
    - name: app
      image: localhost/kubestall/scenarios:0.1.0
      args: [-XX:TieredStopAtLevel=1, io.kubestall.scenarios.ShopService, calls, "http://stock/order"]
      securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
---
apiVersion: v1
kind: Service
metadata: {name: stock}
spec:
  selector: {app: stock}
  ports: [{port: 80, targetPort: 8080}]
---
apiVersion: v1
kind: Pod
metadata: {name: stock-0, labels: {app: stock}}
spec:
  terminationGracePeriodSeconds: 1
  automountServiceAccountToken: false
  securityContext: {runAsNonRoot: true, runAsUser: 10001, runAsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
  containers:
    - name: app
      image: localhost/kubestall/scenarios:0.1.0
      args: [-XX:TieredStopAtLevel=1, io.kubestall.scenarios.ShopService, deadlocked-stock]
      securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
---
apiVersion: v1
kind: Pod
metadata: {name: shoppers, labels: {app: shoppers}}
spec:
  terminationGracePeriodSeconds: 1
  automountServiceAccountToken: false
  securityContext: {runAsNonRoot: true, runAsUser: 10001, runAsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
  containers:
    - name: app
      image: localhost/kubestall/scenarios:0.1.0
      args: [-XX:TieredStopAtLevel=1, io.kubestall.scenarios.Shoppers, "http://front/order"]
      securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
