apiVersion: v1
kind: Service
metadata: {{- include "kubestall.metadata" . | nindent 2 }}
spec:
  selector: {{- include "kubestall.selector" . | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: metrics, port: 9000, targetPort: metrics}
