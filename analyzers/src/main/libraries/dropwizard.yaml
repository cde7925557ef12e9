# Dropwizard.
name: dropwizard
packages: [io.dropwizard]
checkedWith:
  - io.dropwizard:dropwizard-core:5.0.2
frames:
  startUp:
    - cli.EnvironmentCommand.run
