// The wait-for graph. A thread waits for at most one other, so each part of the graph is a set of
// trees that end in one thread, in a cycle, or in a lock that nobody is known to hold.

const BOX = {width: 264, height: 58, across: 148, down: 14, downInCycle: 76, margin: 16};
const MOST_BRANCHES = 5;
const MOST_ROWS = 10;
const LONGEST_NAME = 27;
const MOST_IN_CYCLE = 6;

/** The threads that wait for these, however indirectly. */
function behind(threads, cycle) {
  const all = threads.flatMap(thread => thread.waiters).filter(waiter => !cycle.has(waiter));
  for (const thread of all) thread.waiters.forEach(waiter => all.push(waiter));
  return all;
}

/** The parts of the graph: those with a culprit first, then the largest. */
function waitParts(threads) {
  const parts = [];
  const walkOf = new Map();
  for (const start of threads) {
    let at = start;
    for (; at && !walkOf.has(at); at = at.owner) walkOf.set(at, start);
    if (at && walkOf.get(at) === start) {
      const ends = [at];
      while (ends.at(-1).owner !== at) ends.push(ends.at(-1).owner);
      parts.push({ends, cycle: new Set(ends)});
    } else if (!start.wait && start.waiters.length > 0) {
      parts.push({ends: [start], cycle: new Set()});
    }
  }
  const ownerless = threads.filter(thread => thread.wait && !thread.owner);
  for (const waiters of groupBy(ownerless, thread => thread.lockId)) {
    parts.push({ends: [{waiters}], cycle: new Set(), ownerless: true});
  }
  for (const part of parts) {
    part.behind = behind(part.ends, part.cycle);
    part.blamed = [...part.ends, ...part.behind].some(thread => thread.culprit);
  }
  return parts.sort((a, b) => b.blamed - a.blamed || b.behind.length - a.behind.length);
}

/** The boxes for a thread's waiters. Those that wait alike, and hold nobody up, share a box. */
function branches(waiters, levels) {
  const alike = thread => thread.waiters.length > 0 || thread.culprit ? thread
    : `${thread.wait} ${thread.lockId} ${thread.inferred} ${thread.stack.location?.text}`;
  const groups = groupBy(waiters, alike)
    .map(threads => ({threads, all: threads.concat(behind(threads, new Set()))}))
    .sort((a, b) => b.threads[0].culprit - a.threads[0].culprit || b.all.length - a.all.length);
  const kept = groups.length > MOST_BRANCHES ? MOST_BRANCHES - 1 : groups.length;
  const rest = groups.slice(kept).flatMap(group => group.all);
  const oneLock = groupBy(rest, thread => `${thread.wait} ${thread.lockId}`).length === 1;
  return [
    ...groups.slice(0, kept).map(({threads, all}) => levels === 1
      ? {threads, all, via: threads[0], branches: []}
      : {threads, via: threads[0], branches: branches(threads[0].waiters, levels - 1)}),
    ...(rest.length > 0 ? [{threads: rest, via: oneLock ? rest[0] : null, branches: []}] : []),
  ];
}

function endBoxes({ends, cycle, ownerless}, levels) {
  const kept = ends.length > MOST_IN_CYCLE ? MOST_IN_CYCLE - 1 : ends.length;
  const groups = [...ends.slice(0, kept).map(end => [end]), ends.slice(kept)];
  return groups.filter(group => group.length > 0).map(group => ({
    threads: ownerless ? [] : group,
    via: group.at(-1),
    branches: branches(group.flatMap(end => end.waiters).filter(waiter => !cycle.has(waiter)), levels),
  }));
}

/** Gives every box its x and y: the ends in the last column, their waiters to the left. */
function layOut(ends) {
  const depth = box => Math.max(0, ...box.branches.map(branch => 1 + depth(branch)));
  const boxes = [];
  let y = BOX.margin;
  function place(box, x) {
    box.branches.forEach(branch => place(branch, x - BOX.width - BOX.across));
    box.x = x;
    if (box.branches.length > 0) {
      box.y = (box.branches[0].y + box.branches.at(-1).y) / 2;
    } else {
      box.y = y;
      y += BOX.height + BOX.down;
    }
    boxes.push(box);
  }
  const x = BOX.margin + Math.max(...ends.map(depth)) * (BOX.width + BOX.across);
  for (const end of ends) {
    place(end, x);
    if (end !== ends.at(-1)) y = Math.max(y, end.y + BOX.height + BOX.downInCycle);
  }
  return {boxes, width: x + BOX.width + BOX.margin, height: y - BOX.down + BOX.margin};
}

/** A box stands for `all` its threads, of which those behind `threads` are only counted. */
function graphBox(box, showThreads) {
  const {threads, all = threads} = box;
  const style = {left: px(box.x), top: px(box.y), width: px(BOX.width), height: px(BOX.height)};
  if (box.resource) return resourceNode(box.resource, style, showThreads);
  if (threads.length === 0) {
    return h('div.node.nobody', {style},
      h('span.name', {}, h('b', {}, 'No known owner')),
      h('span.faint', {}, 'The dump names no holder'));
  }
  const places = groupBy(threads, thread => thread.stack.location).map(([t]) => t.stack.location);
  const culprit = all.some(thread => thread.culprit);
  const title = nameOf(threads);
  // The middle goes, because names differ at their ends.
  const name = title.length > LONGEST_NAME ? `${title.slice(0, 12)}…${title.slice(-12)}` : title;
  return h(`button.node.${culprit ? 'culprit' : ''}`, {style, title, click: () => showThreads(all)},
    culprit && h('span.flag', {}, 'Culprit'),
    h('span.name', {},
      threads.length > 1 && h('span.count', {}, `${number(threads.length)} ×`),
      h('b', {}, name),
      all.length > threads.length && h('span.count.faint', {}, `+${number(all.length - threads.length)} behind`)),
    h('code', {title: places.length === 1 ? places[0]?.text : null},
      places.length === 1 ? places[0]?.short : `at ${number(places.length)} places`));
}

/** An arrow that ends at the tip, pointing in the direction given in degrees. */
function arrow(path, [x, y], degrees, via, inCycle) {
  return svg(`g.edge.${inCycle ? 'cycle' : ''}.${via?.inferred ? 'inferred' : ''}`, {},
    svg('path.line', {d: path}),
    svg('path.head', {d: 'M0 0 l-9 -4.5 v9 z', transform: `translate(${x} ${y}) rotate(${degrees})`}));
}

function edgeLabel(via, x, y, side) {
  // The end of the address tells two locks of one class apart.
  const address = /^0x\w+$/.test(via?.lockId) && ` …${via.lockId.slice(-4)}`;
  return via && h(`div.wait.${side}`, {style: {left: px(x), top: px(y)}, title: `${via.lockType} ${via.lockId}`},
    h('span', {}, waitOf(via), address), h('code', {}, lockName(via.lockType)));
}

function branchEdge(from, to) {
  const [x1, y1, x2, y2] = [from.x + BOX.width, from.y + BOX.height / 2, to.x - 2, to.y + BOX.height / 2];
  const bend = x2 - 34;
  return {
    line: arrow(`M${x1} ${y1} H${bend} C${bend + 20} ${y1} ${bend} ${y2} ${x2 - 8} ${y2}`, [x2, y2], 0, from.via),
    label: edgeLabel(from.via, x1 + 8, y1, 'along'),
  };
}

/** Down the column from each member to the next, and from the last back up to the first. */
function cycleEdges(ends) {
  const vertical = (from, x, y1, y2, side) => ({
    line: arrow(`M${x} ${y1} V${y2 - Math.sign(y2 - y1) * 8}`, [x, y2], y2 > y1 ? 90 : -90, from.via, true),
    label: edgeLabel(from.via, x + (side === 'before' ? -10 : 10), (y1 + y2) / 2, side),
  });
  const [first, last] = [ends[0], ends.at(-1)];
  const middle = first.x + BOX.width / 2;
  const edges = ends.slice(1).map((to, i) =>
    vertical(ends[i], middle - 16, ends[i].y + BOX.height, to.y - 2, 'before'));
  if (ends.length === 2) {
    return [...edges, vertical(last, middle + 16, last.y, first.y + BOX.height + 2, 'after')];
  }
  const [x, y1, y2] = [first.x + BOX.width, last.y + BOX.height - 16, first.y + 16];
  return [...edges, {
    line: arrow(`M${x} ${y1} h20 q12 0 12 -12 V${y2 + 12} q0 -12 -12 -12 h-10`, [x + 2, y2], 180, last.via, true),
    label: edgeLabel(last.via, x + 42, (y1 + y2) / 2, 'after'),
  }];
}

/** Whether the arrow that closes a cycle of this many boxes needs room beside them. */
const loopsAside = size => size > 0 && size !== 2;

function threadFigure(part, showThreads) {
  const {size} = part.cycle;
  const rowsOf = box => Math.max(1, sum(box.branches, rowsOf));
  const deep = endBoxes(part, loopsAside(size) ? 1 : 2);
  const ends = sum(deep, rowsOf) <= MOST_ROWS ? deep : endBoxes(part, 1);
  const end = size > 1 ? `A cycle of ${number(size)} threads`
    : size === 1 ? 'A thread that waits for itself'
    : part.ownerless ? 'A lock with no known owner' : part.ends[0].name;
  const queue = part.behind.length > 0 && ` holds up ${plural(part.behind.length, size > 0 ? 'other' : 'thread')}`;
  return figure([h('b', {}, end), queue], ends, size > 0, showThreads);
}

function figure(caption, ends, isCycle, showThreads) {
  const layout = layOut(ends);
  const width = layout.width + (isCycle && loopsAside(ends.length) ? BOX.across : 0);
  const edges = [
    ...layout.boxes.flatMap(box => box.branches.map(branch => branchEdge(branch, box))),
    ...(isCycle ? cycleEdges(ends) : []),
  ];
  return h('figure.part', {},
    h('figcaption', {}, caption),
    h('div.scroll', {}, h('div.canvas', {style: {width: px(width), height: px(layout.height)}},
      svg('svg', {width, height: layout.height, 'aria-hidden': true}, edges.map(edge => edge.line)),
      layout.boxes.map(box => graphBox(box, showThreads)),
      edges.map(edge => edge.label))));
}

function graphSection(threads, resources, showThreads) {
  const ofThreads = waitParts(threads);
  const inCycles = new Set(ofThreads.flatMap(part => [...part.cycle]));
  // Whatever is behind these threads is drawn with their resource.
  const taken = new Set(resources.flatMap(resource => [...resource.waiters, ...resource.holders]));
  const parts = [
    ...ofThreads.filter(part => part.cycle.size > 0 || !taken.has(part.ends[0])),
    ...resourceParts(resources, inCycles),
  ].sort((a, b) => b.blamed - a.blamed);
  if (parts.length === 0) return null;
  const list = h('div.list');
  const more = paged(list, parts, 3, 10, 'chain', part => (part.resource ? resourceFigure : threadFigure)(part, showThreads));
  const dashes = threads.some(thread => thread.inferred) ? ' A dashed one is inferred from the stacks.' : '';
  return section('waits', 'Wait-for graph', `An arrow points at what is waited for.${dashes}`,
    h('div.card', {}, list, more));
}

