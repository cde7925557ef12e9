# Drivers for Microsoft SQL Server.
name: sqlserver
packages: [com.microsoft.sqlserver, net.sourceforge.jtds]
checkedWith:
  - com.microsoft.sqlserver:mssql-jdbc:13.6.2.jre11
  - net.sourceforge.jtds:jtds:1.3.1
frames:
  databaseCall:
    - com.microsoft.sqlserver.**
    - net.sourceforge.jtds.**
  idle:
    - jtds.util.TimerThread.run
