# Jakarta Mail's providers.
name: mail
packages: [org.eclipse.angus, com.sun.mail]
checkedWith:
  - org.eclipse.angus:angus-mail:2.0.5
  - javax.mail:mail:1.4.7
frames:
  longPoll:
    - imap.IMAPFolder.idle
    - imap.IMAPStore.idle
  remoteCall:
    - smtp.SMTPTransport.readServerResponse
    - smtp.SMTPTransport.sendMessage
    - iap.Protocol.command
