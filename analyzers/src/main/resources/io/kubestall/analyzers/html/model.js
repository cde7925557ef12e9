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
  for (const frame of frames) {
    frame.text = `${frame.type}.${frame.method}(${frame.source})`;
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
    thread.waiters = [];
  }
  threads.forEach(thread => thread.owner?.waiters.push(thread));
  return threads;
}

/** One name for several threads. */
function nameOf(threads) {
  if (threads.length <= 2) return threads.map(thread => thread.name).join(', ');
  const pools = groupBy(threads, thread => thread.pool).sort((a, b) => b.length - a.length);
  const name = pool => pool.length === 1 ? pool[0].name : pool[0].pool;
  return pools.slice(0, 2).map(name).join(', ') + (pools.length > 2 ? ', …' : '');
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
};

const waitOf = thread => WAITS[thread.wait] ?? thread.wait.toLowerCase();

/** `ReentrantLock` for its `NonfairSync`, which is the object that a dump names. */
const lockName = type => simpleName(type).replace(/\$\w*Sync$/, '');

