# Google's API and Cloud clients.
name: google-cloud
packages: [com.google.api, com.google.auth, com.google.cloud]
checkedWith:
  - com.google.api:gax:2.91.0
  - com.google.api:api-common:2.74.0
  - com.google.http-client:google-http-client:2.2.0
  - com.google.auth:google-auth-library-oauth2-http:1.58.0
  - com.google.cloud:google-cloud-pubsub:1.160.0
frames:
  idle:
    - core.AbstractApiService.awaitTerminated
  longPoll:
    - rpc.QueuingResponseObserver.getNext
    - pubsub.v1.SubscriptionAdminClient.pull
  unitOfWork:
    - pubsub.v1.MessageDispatcher$*.run
  httpCall:
    - api.client.http.HttpRequest.execute
  remoteCall:
    - rpc.ApiExceptions.callAndTranslateApiException
  retry:
    - retrying.DirectRetryingExecutor.sleep
