package io.kubestall.scenarios;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Every scenario, with what must be found in it. */
public final class Scenarios {
  /** Program and variant | kind | culprits | victims | line | words of the summary. */
  private static final String FAULTS =
      """
      MonitorDeadlock | Deadlock | transfer-1,transfer-2 | 5 | Ledger:MonitorDeadlock | 5 threads are behind them
      Deadlocks reentrant | Deadlock | left,right | 0 | locks | wait on each other
      Deadlocks read-write | Deadlock | left,right | 0 | locks | wait on each other
      Deadlocks readers | Deadlock | left,right | 0 | locks | wait on each other
      Deadlocks mixed | Deadlock | left,right | 0 | mixed | wait on each other
      Deadlocks class-init | Deadlock | left,right | 0 | class-init | initialize a class
      Deadlocks subclass-init | Deadlock | left,right | 0 | subclass-init | initialize a class
      Deadlocks upgrade | Deadlock | left | 0 | locks | holds the read lock
      Deadlocks join | Deadlock | left,right | 0 | join | through a join
      Deadlocks init-join | Deadlock | left,right | 0 | init-join | initialize a class
      Deadlocks future | Deadlock | left,right-1 | 0 | future | through a future
      Deadlocks virtual | Deadlock | left,right | 0 | monitors | wait on each other
      Deadlocks virtual-reentrant | Deadlock | left,right | 0 | locks | wait on each other
      Locks socket | LockContention | holder | 4 | socket | in a socket read
      Locks future | LockContention | holder | 4 | future | waiting on a future
      Locks task | LockContention | caller-1 | 4 | task | waiting on a future
      Locks chain | LockContention | holder | 5 | chain | sleeping
      Locks reader | LockContention | holder | 4 | reader | read-write lock
      Leases query-under-lock | LockContention | holder | 4 | query | in a database query
      Pipes logback | LockContention | holder | 4 | logback | writing a log line
      Locks owner-ended | LeakedLock | | 4 | locked | owner has ended
      Locks owner-idle | LeakedLock | leaker-1 | 4 | locked | back idle in its pool
      Workers starved | PoolStarvation | worker-1,worker-2 | 0 | starved | Both threads
      Workers starved-async | PoolStarvation | worker-1,worker-2 | 0 | async | Both threads
      Leases hikari-query | PoolExhausted | holder-1,holder-2 | 4 | query | in a database query
      Leases hikari-leak | PoolExhausted | | 4 | borrow | no visible thread
      Leases dbcp | PoolExhausted | | 4 | borrow | a database connection
      Leases tomcat-jdbc | PoolExhausted | | 4 | borrow | a database connection
      Leases commons-pool | PoolExhausted | | 4 | commons-pool | an object
      Leases httpclient4 | PoolExhausted | holder-1,holder-2 | 4 | httpclient4 | an HTTP connection
      Leases httpclient5 | PoolExhausted | holder-1,holder-2 | 4 | httpclient5 | an HTTP connection
      EventLoops netty | BlockedEventLoop | loop-1-1 | 0 | block | waiting on a future
      EventLoops vertx | BlockedEventLoop | vert.x-eventloop-thread-0 | 0 | block | Event loop
      EventLoops reactor | BlockedEventLoop | parallel-1 | 0 | block | Event loop
      Carriers pinned | CarrierStarvation | virtual-1,virtual-2 | 20 | pinned | Both carriers
      Shutdowns join | ShutdownHang | cleanup,exiting | 0 | join | which called exit
      Shutdowns lock | ShutdownHang | cleanup,exiting | 0 | lock | which called exit
      Sockets read | StuckIo | worker-1 | 0 | read | socket read
      Sockets virtual-read | StuckIo | worker-1 | 0 | read | socket read
      Sockets http | StuckIo | worker-1 | 0 | http | HTTP response
      Sockets connect | StuckIo | worker-1 | 0 | Peers:connect | socket connect
      Sockets dns | StuckIo | worker-1 | 0 | dns | DNS lookup
      Pipes stdout | StuckIo | worker-1 | 0 | stdout | stdout write
      Pipes file | StuckIo | worker-1 | 0 | file | file or stdout write
      Pipes entropy | StuckIo | worker-1 | 0 | entropy | entropy read
      WebServer stuck | StuckIo | (http-nio[^,]+,?){12} | 0 | stuck | socket read
      BusyLoop | HotThread | spinner | 0 | BusyLoop | in a loop
      Loops regex | HotThread | spinner | 0 | regex | regex backtracking
      Loops map | HotThread | spinner | 0 | map | corrupted
      Workers old-work | StuckWork | worker-1 tx=order-17.* | 0 | old-work | for 10 min
      Workers renamed-work | StuckWork | worker-1 attempt=.* | 0 | renamed-work | one piece of work
      WebServer waiting | StuckWork | | 12 | waiting | 12 requests are waiting for a permit
      Workers leak | ThreadLeak | session-.* | 0 | leak | grew from
      Workers leaked-pools | ThreadLeak | pool-.* | 0 | | pools
      """;

  private static final String LOOK_ALIKES =
      """
      Idle
      Deadlocks downgrade
      Deadlocks virtual-in-order
      Deadlocks slow-init
      Locks in-order
      Locks released
      Locks condition
      Locks acceptors
      Locks join
      Workers two-pools
      Workers gate
      Workers waiting
      Workers timer
      Workers filling
      Workers churn
      Workers fresh-work
      Leases hikari-busy
      EventLoops netty-echo
      EventLoops vertx-worker
      EventLoops reactor-elastic
      Carriers unpinned
      Carriers busy
      Carriers one-pinned
      Shutdowns slow
      Sockets listeners
      Sockets keep-alive
      Sockets answered
      Pipes logback-drained
      Loops bursts
      WebServer healthy
      WebServer computing
      """;

  private Scenarios() {}

  public static List<Scenario> all() {
    return Stream.concat(FAULTS.lines(), LOOK_ALIKES.lines().map(line -> line + "|||0||"))
        .map(Scenarios::parse)
        .toList();
  }

  /** The scenario of this name, such as {@code Deadlocks join}. */
  public static Scenario named(String name) {
    return all().stream()
        .filter(scenario -> scenario.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No scenario is named " + name));
  }

  private static Scenario parse(String line) {
    List<String> cells = Arrays.stream(line.split("\\|", -1)).map(String::strip).toList();
    String[] command = (cells.get(0) + " ").split(" ", -1);
    try {
      Class<?> program =
          Class.forName(
              "io.kubestall.scenarios." + command[0], false, Scenarios.class.getClassLoader());
      return new Scenario(
          program,
          command[1],
          cells.get(1),
          cells.get(2),
          Integer.parseInt(cells.get(3)),
          cells.get(4),
          cells.get(5));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
