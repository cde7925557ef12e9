# The UnboundID LDAP SDK.
name: ldap
packages: [com.unboundid]
checkedWith:
  - com.unboundid:unboundid-ldapsdk:7.0.6
frames:
  longPoll:
    - sdk.LDAPConnectionReader.run
    - listener.LDAPListenerClientConnection.run
  remoteCall:
    - sdk.SearchRequest.process
    - sdk.SimpleBindRequest.process
    - sdk.AddRequest.process
    - sdk.ModifyRequest.process
    - sdk.DeleteRequest.process
  objectLease:
    - sdk.LDAPConnectionPool.getConnection
