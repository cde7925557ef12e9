# Drivers for Microsoft SQL Server.
name: sqlserver
packages: [com.microsoft.sqlserver, net.sourceforge.jtds]
frames:
  databaseCall:
    - com.microsoft.sqlserver.**
    - net.sourceforge.jtds.**
