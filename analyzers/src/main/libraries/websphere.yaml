# IBM WebSphere and Liberty.
name: websphere
packages: [com.ibm.ws]
