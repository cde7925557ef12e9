# Generated from the types in api/ by `make crds`.
apiVersion: "apiextensions.k8s.io/v1"
kind: "CustomResourceDefinition"
metadata:
  name: "recordingdownloads.kubestall.io"
spec:
  group: "kubestall.io"
  names:
    kind: "RecordingDownload"
    plural: "recordingdownloads"
    singular: "recordingdownload"
  scope: "Namespaced"
  versions:
  - additionalPrinterColumns:
    - jsonPath: ".spec.inspection"
      name: "Inspection"
      priority: 0
      type: "string"
    - jsonPath: ".metadata.creationTimestamp"
      name: "Age"
      priority: 0
      type: "date"
    name: "v1alpha1"
    schema:
      openAPIV3Schema:
        description: "Asks for one recording. The operator answers with a path that\
          \ works once, and deletes the request after that or after a minute."
        properties:
          spec:
            description: "Which recording. It cannot be changed."
            properties:
              artifact:
                description: "An artifact of that pod, in place of its recording."
                enum:
                - "CoreDump"
                - "HeapDump"
                type: "string"
              inspection:
                description: "The name of a StallInspection in the same namespace."
                maxLength: 253
                pattern: "^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$"
                type: "string"
              pod:
                description: "One of its pods. By default the first that has a recording,\
                  \ which is the worst off."
                maxLength: 253
                pattern: "^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$"
                type: "string"
            required:
            - "inspection"
            type: "object"
            x-kubernetes-validations:
            - message: "the spec cannot be changed"
              rule: "self == oldSelf"
          status:
            description: "The operator's answer: a path or a failure."
            properties:
              failure:
                description: "Why there is nothing to download."
                properties:
                  message:
                    description: "Why, for people."
                    type: "string"
                  reason:
                    description: "Why, as one word that programs can match."
                    type: "string"
                  remedy:
                    description: "What to do about it."
                    type: "string"
                type: "object"
              path:
                description: "The path on the API server that gives the zip, as to\
                  \ kubectl get --raw. It works once."
                type: "string"
              pod:
                description: "The pod whose recording it is."
                type: "string"
              sha256:
                description: "The SHA-256 checksum of the zip, in hexadecimal."
                type: "string"
            type: "object"
        required:
        - "spec"
        type: "object"
    served: true
    storage: true
    subresources:
      status: {}
