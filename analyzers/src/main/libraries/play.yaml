# The Play Framework.
name: play
packages: [play.api, play.core, play.mvc, play.libs]
checkedWith:
  - org.playframework:play_2.13:3.0.10
frames:
  request:
    - mvc.ActionBuilderImpl.invokeBlock
    - core.j.JavaAction$*.call
