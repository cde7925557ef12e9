// The flame graph of CallTree.java, callers above their callees.

const FLAME_ROW = 20;
const NARROWEST = 0.002;
const WEIGHTS = {
  sample: count => plural(count, 'sample'),
  kibibyte: count => `${bytes(count * 1024)} allocated`,
  microsecond: count => `${duration(count / 1000)} waited`,
};
const ORIGINS = {APPLICATION: 'Application', FRAMEWORK: 'Framework', JDK: 'JDK', NATIVE: 'Native'};

/** The root of the tree. With `own`, each call counts for its nearest application frame. */
function readCalls(profile, own) {
  const methods = rows(profile.methods);
  const call = (method, caller) => ({method, caller, samples: 0, callees: new Map()});
  const root = {...call({name: 'all', origin: 'NATIVE'}), samples: profile.total};
  const placed = [];
  for (const row of rows(profile.calls)) {
    const method = methods[row.method];
    const caller = placed[row.caller] ?? root;
    if (own && method.origin !== 'APPLICATION') {
      placed.push(caller);
      continue;
    }
    if (!caller.callees.has(method.name)) caller.callees.set(method.name, call(method, caller));
    placed.push(caller.callees.get(method.name));
    placed.at(-1).samples += row.samples;
  }
  return root;
}

/** The samples in calls that match, each counted once however they nest. */
function samplesMatching(root, matches) {
  let samples = 0;
  const open = [root];
  for (const call of open) {
    if (matches(call)) samples += call.samples;
    else call.callees.forEach(callee => open.push(callee));
  }
  return samples;
}

/** The boxes in view: the focus and its callers at full width, and below it all that is wide enough. */
function flameBoxes(focus) {
  const callers = [];
  for (let call = focus.caller; call; call = call.caller) callers.unshift(call);
  const boxes = [{call: focus, row: callers.length, left: 0, width: 1}];
  for (const box of boxes) {
    let {left} = box;
    for (const call of [...box.call.callees.values()].sort((a, b) => b.samples - a.samples)) {
      const width = call.samples / focus.samples;
      if (width >= NARROWEST) boxes.push({call, row: box.row + 1, left, width});
      left += width;
    }
  }
  return callers.map((call, row) => ({call, row, left: 0, width: 1, above: true})).concat(boxes);
}

/** The narrower the box, the less of the package and the class. */
function flameLabel({name, origin}, width) {
  return origin === 'NATIVE' || width > 0.5 ? name : name.split('.').slice(width > 0.1 ? -2 : -1).join('.');
}

function flameSection(profile, unit) {
  if (!profile) return null;
  let root = readCalls(profile, false);
  let focus = root;
  const share = samples => `${WEIGHTS[unit](samples)}, ${percent(100 * samples / profile.total)}`;
  const search = h('input', {
    type: 'search', spellcheck: false, placeholder: 'Highlight methods', 'aria-label': 'Highlight methods',
    input: draw,
  });
  const modes = ['All frames', 'Application only'].map((label, i) => h('button', {
    'aria-pressed': i === 0,
    click: () => {
      modes.forEach((mode, j) => mode.setAttribute('aria-pressed', i === j));
      zoom(root = readCalls(profile, i === 1));
    },
  }, label));
  const tally = h('span.tally', {role: 'status'});
  const flames = h('div.flames');

  function zoom(call) {
    focus = call;
    draw();
  }

  function draw() {
    const term = search.value.trim().toLowerCase();
    const matches = call => call !== root && call.method.name.toLowerCase().includes(term);
    const boxes = flameBoxes(focus);
    flames.style.height = px((boxes.at(-1).row + 1) * FLAME_ROW);
    fill(flames, boxes.map(({call, row, left, width, above}) => {
      const {name, origin} = call.method;
      const look = term ? (matches(call) ? 'match' : 'dim') : above ? 'dim' : '';
      return h(`button.flame.${origin.toLowerCase()}.${look}`, {
        style: {top: px(row * FLAME_ROW), left: `${100 * left}%`, width: `${100 * width}%`},
        title: `${name} (${share(call.samples)})`,
        tabindex: width < 0.05 ? -1 : null,
        click: () => zoom(call),
      }, width > 0.025 && flameLabel(call.method, width));
    }));
    fill(tally, term ? `Matching: ${share(samplesMatching(root, matches))}` : share(focus.samples),
      focus !== root && h('button.link', {click: () => zoom(root)}, 'Zoom out'));
  }

  draw();
  const cut = profile.shortened > 0 ? ` Rare stacks are shortened (${share(profile.shortened)}).` : '';
  return section('profile', 'Flame graph', `Callers are above their callees. Click a frame to zoom.${cut}`,
    h('div.card', {},
      h('div.tools', {}, search, h('span.switch', {}, modes)),
      h('div.overview', {},
        Object.entries(ORIGINS).map(([origin, label]) => h(`span.key.${origin.toLowerCase()}`, {}, label)), tally),
      h('div.flamebox', {}, flames)));
}

