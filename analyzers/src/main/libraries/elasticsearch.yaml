# The clients of Elasticsearch and OpenSearch.
name: elasticsearch
packages: [org.elasticsearch.client, co.elastic.clients, org.opensearch.client]
checkedWith:
  - org.elasticsearch.client:elasticsearch-rest-client:9.5.6
  - co.elastic.clients:elasticsearch-java:9.5.6
  - co.elastic.clients:elasticsearch-rest5-client:9.5.6
  - org.opensearch.client:opensearch-rest-client:3.9.0
frames:
  httpCall:
    - elasticsearch.client.RestClient.performRequest
    - opensearch.client.RestClient.performRequest
    - low_level.Rest5Client.performRequest
