# The Temporal SDK.
name: temporal
packages: [io.temporal]
checkedWith:
  - io.temporal:temporal-sdk:1.28.4
frames:
  idle:
    - sync.WorkflowThreadContext.yield
    - worker.WorkerFactory.awaitTermination
    - worker.Poller$PollLoopTask.run
  longPoll:
    - worker.ActivityPollTask.poll
    - worker.WorkflowPollTask.poll
    - worker.NexusPollTask.poll
    - client.WorkflowClientLongPollHelper.getWorkflowExecutionResult
  unitOfWork:
    - sync.WorkflowThreadContext.runUntilBlocked
