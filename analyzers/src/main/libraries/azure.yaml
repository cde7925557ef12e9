# The Azure SDK.
name: azure
packages: [com.azure, com.microsoft.aad]
checkedWith:
  - com.azure:azure-core:1.58.1
  - com.azure:azure-messaging-servicebus:7.17.19
  - com.azure:azure-messaging-eventhubs:5.21.5
  - com.azure:azure-storage-blob:12.35.0
  - com.azure:azure-cosmos:4.81.0
  - com.microsoft.azure:msal4j:1.26.1
frames:
  longPoll:
    - servicebus.ServiceBusSessionReceiverClient.acceptNextSession
  httpCall:
    - azure.core.http.HttpPipeline.sendSync
  remoteCall:
    - servicebus.ServiceBusSenderClient.send*
    - eventhubs.EventHubProducerClient.send
    - cosmos.CosmosContainer.block*
  unitOfWork:
    - eventhubs.PartitionPumpManager.processEvent*
