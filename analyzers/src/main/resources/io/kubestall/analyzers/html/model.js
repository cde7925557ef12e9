// Turns the page's data, which is in columns and shares what repeats, back into objects.

/** The reverse of Columns.java. */
function rows(table) {
  const result = [];
  for (const [name, column] of Object.entries(table)) {
    const cells = Array.isArray(column) ? column : column.at.map(i => column.values[i]);
    cells.forEach((cell, i) => (result[i] ??= {})[name] = cell);
  }
  return result;
}

/** The threads of ThreadTable.java, linked to their stacks, owners and waiters. */
function readThreads(dump) {
  const frames = rows(dump.frames);
  for (const [index, frame] of frames.entries()) {
    frame.index = index;
    frame.text = `${frame.type}.${frame.method}(${frame.source})`;
    frame.own = frame.origin === 'APPLICATION' && !frame.type.includes('$$Lambda');
    frame.short = `${simpleName(frame.type)}.${frame.method}(${frame.source})`;
  }
  let before = [];
  const stacks = dump.stacks.map(([shared, ...own], index) => {
    before = own.map(i => frames[i]).concat(before.slice(before.length - shared));
    return {index, frames: before, location: frames[dump.locations[index]]};
  });
  const threads = rows(dump.threads);
  for (const thread of threads) {
    thread.stack = stacks[thread.stack];
    thread.owner = threads[thread.owner];
    thread.cpuPercent = thread.cpuMillionths == null ? null : thread.cpuMillionths / 1e4;
    thread.waiters = [];
    thread.awaits = [];
  }
  threads.forEach(thread => thread.owner?.waiters.push(thread));
  return threads;
}

/** The pools, peers and processes of Judgement.java, linked to their threads. */
function readResources(judged, threads) {
  return judged.resources.map(({kind, name, waiters, holders}) => {
    const resource = {kind, name, waiters: waiters.map(i => threads[i]), holders: holders.map(i => threads[i])};
    resource.waiters.forEach(thread => thread.awaits.push(resource));
    return resource;
  });
}

/** The name of threads of one pool, with a star for each number in which they differ. */
function poolName(threads) {
  const parts = threads[0].name.split(/(\d+)/);
  for (const thread of threads) {
    const other = thread.name.split(/(\d+)/);
    if (other.length !== parts.length) return thread.pool;
    other.forEach((part, i) => parts[i] = part === parts[i] ? part : '*');
  }
  return parts.join('');
}

/** One name for any threads. */
function nameOf(threads) {
  const pools = groupBy(threads, thread => thread.pool).sort((a, b) => b.length - a.length);
  return pools.slice(0, 2).map(poolName).join(', ') + (pools.length > 2 ? ', …' : '');
}

const WAITS = {
  MONITOR: 'monitor',
  LOCK: 'lock',
  READ_LOCK: 'read lock',
  CLASS_INIT: 'class init',
  JOIN: 'join',
  TASK: 'task result',
  LEASE: 'connection',
  CARRIER: 'pinned',
  HAND_OFF: 'hand-off',
};

const waitOf = thread => WAITS[thread.wait] ?? thread.wait.toLowerCase();

/** `ReentrantLock` for its `NonfairSync`, which is the object that a dump names. */
const lockName = type => simpleName(type).replace(/\$\w*Sync$/, '');

