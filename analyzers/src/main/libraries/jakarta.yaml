# Jakarta EE's interfaces.
name: jakarta
packages: [jakarta]
frames:
  request:
    - http.HttpServlet.service
