# The interfaces of Jakarta EE and Java EE, and MicroProfile.
name: jakarta
packages: [jakarta, org.eclipse.microprofile]
checkedWith:
  - jakarta.servlet:jakarta.servlet-api:6.1.0
  - org.eclipse.microprofile.config:microprofile-config-api:3.1.3
frames:
  request:
    - http.HttpServlet.service
