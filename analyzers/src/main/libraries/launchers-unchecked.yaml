# Launchers whose main class is not the application's.
# Not checked: they are not published as Maven artifacts of a modest size.
name: launchers-unchecked
packages:
  - org.gradle
  - worker.org.gradle
  - com.intellij.rt
  - com.intellij.junit4
  - com.intellij.junit5
  - org.eclipse.jdt.internal.junit
  - org.tanukisoftware.wrapper
  - fish.payara
  - com.sun.enterprise
