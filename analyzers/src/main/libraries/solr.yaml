# SolrJ.
name: solr
packages: [org.apache.solr.client, org.apache.solr.common]
checkedWith:
  - org.apache.solr:solr-solrj:10.0.0
frames:
  httpCall:
    - solrj.SolrRequest.process
