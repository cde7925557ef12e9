# Clojure.
name: clojure
packages: [clojure]
checkedWith:
  - org.clojure:clojure:1.12.7
frames:
  awaitsTask:
    - clojure.core$deref_future.invokeStatic
threads:
  mayBlock:
    - clojure-agent-send-off-pool-*
    - async-thread-macro-*
