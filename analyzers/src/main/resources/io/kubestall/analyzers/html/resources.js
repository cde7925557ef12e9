// The parts of the wait-for graph that lead through a pool, a peer or a child process. Each ends at
// one that nobody holds, at the threads that hold one, or in a cycle of its holders waiting for it.

const NEEDS = {'thread pool': 'worker', 'connection pool': 'connection', 'peer': 'answer', 'child process': 'process'};

const plainWait = wait => ({wait, lockType: '', lockId: ''});
const waitFor = resource => plainWait(NEEDS[resource.kind] ?? 'waits');

function resourceParts(resources, inCycles) {
  const undrawn = new Set(resources);

  /** A box for these threads, with the pools that they hold and the threads that they lock out. */
  function crowdBox(threads, via) {
    const members = new Set(threads);
    const pools = [];
    for (const pool of undrawn) {
      if (pool.holders.some(holder => members.has(holder))) pools.push(resourceBox(pool, pool.waiters));
    }
    const lockedOut = threads.flatMap(thread => thread.waiters)
      .filter(waiter => waiter.awaits.length === 0 && !members.has(waiter) && !inCycles.has(waiter));
    return {threads, via, branches: [...pools, ...branches(lockedOut, 1)]};
  }

  /** Its waiters get a box for each place, and those at rare places share one. */
  function resourceBox(resource, waiters) {
    undrawn.delete(resource);
    const places = groupBy(waiters, thread => thread.stack.location).sort((a, b) => b.length - a.length);
    const crowds = [...places.slice(0, MOST_BRANCHES - 1), places.slice(MOST_BRANCHES - 1).flat()];
    return {
      resource,
      threads: [],
      via: plainWait('held by'),
      branches: crowds.filter(crowd => crowd.length > 0).map(crowd => crowdBox(crowd, waitFor(resource))),
    };
  }

  function endsOf(resource) {
    if (resource.holders.length === 0) return [resourceBox(resource, resource.waiters)];
    const isCycle = resource.holders.some(holder => holder.awaits.includes(resource));
    // Where some of the holders are to blame, the others are only counted.
    const blamed = resource.holders.filter(holder => holder.culprit);
    const holders = new Set(isCycle || blamed.length === 0 ? resource.holders : blamed);
    const box = resourceBox(resource, resource.waiters.filter(waiter => !holders.has(waiter)));
    const end = crowdBox([...holders], waitFor(resource));
    if (isCycle) return [end, box];
    end.branches.unshift(box);
    return [end];
  }

  const leadsOn = resource => resource.holders.some(holder => holder.awaits.some(next => next !== resource));
  const parts = [];
  for (const resource of [...resources].sort((a, b) => leadsOn(a) - leadsOn(b))) {
    if (!undrawn.has(resource)) continue;
    const ends = endsOf(resource);
    const threadsIn = box => [...(box.all ?? box.threads), ...box.branches.flatMap(threadsIn)];
    const threads = new Set(ends.flatMap(threadsIn));
    // Holders that wait for something else are the cause, and are not held up by it.
    const held = threads.size - (ends.length === 1 ? ends[0].threads.length : 0);
    parts.push({resource, ends, held, blamed: [...threads].some(thread => thread.culprit)});
  }
  return parts;
}

function resourceNode({kind, name, waiters, holders}, style, showThreads) {
  const about = holders.length === 0 ? kind : `${kind}, held by ${number(holders.length)}`;
  const content = [h('span.name', {}, h('b', {}, name)), h('span.faint', {}, about)];
  return waiters.length === 0 ? h('div.node.resource', {style, title: name}, content)
    : h('button.node.resource', {style, title: name, click: () => showThreads(waiters)}, content);
}

function resourceFigure({resource, ends, held}, showThreads) {
  const caption = [
    h('b', {}, resource.name),
    held > 0 ? ` holds up ${plural(held, 'thread')}` : ' is waited for, though no thread is blocked on it',
  ];
  return figure(caption, ends, ends.length > 1, showThreads);
}
