# LaunchDarkly's client of server-sent events.
name: eventsource
packages: [com.launchdarkly.eventsource]
checkedWith:
  - com.launchdarkly:okhttp-eventsource:4.1.1
frames:
  longPoll:
    - eventsource.EventParser.nextEvent
