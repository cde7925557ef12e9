# The Play Framework.
name: play
packages: [play.api, play.core, play.http, play.inject, play.libs, play.mvc, play.utils]
checkedWith:
  - org.playframework:play_2.13:3.0.10
frames:
  request:
    - mvc.ActionBuilderImpl.invokeBlock
    - core.j.JavaAction$*.call
