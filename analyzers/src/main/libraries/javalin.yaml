# Javalin.
name: javalin
packages: [io.javalin]
checkedWith:
  - io.javalin:javalin:7.3.0
frames:
  request:
    - servlet.JavalinServlet.handle*
