# Jakarta Mail's providers.
name: mail
packages: [org.eclipse.angus]
frames:
  longPoll:
    - imap.IMAPFolder.idle
