// CPU by thread: between the dumps where there are several, else since each thread started.

function cpuSection(threads, showThreads) {
  const lately = threads.some(thread => thread.cpuPercent != null);
  const used = thread => (lately ? thread.cpuPercent : thread.cpuMillis) ?? 0;
  const busy = threads.filter(thread => used(thread) >= 0.1).sort((a, b) => used(b) - used(a));
  if (!lately && busy.length === 0) return null;
  const full = lately ? Math.max(100, used(busy[0] ?? {})) : used(busy[0]);
  const list = h('div.bars');
  const more = paged(list, busy, 8, 50, 'thread', thread =>
    h(`button.row.${thread.culprit ? 'bad' : ''}`, {click: () => showThreads([thread])},
      h('b', {}, thread.name),
      h('code', {}, thread.stack.location?.short),
      h('span.track', {}, h('i', {style: {width: `${100 * used(thread) / full}%`}})),
      h('span.value', {}, lately ? percent(used(thread)) : duration(used(thread)))));
  const note = lately
    ? `Share of one core between the dumps; ${percent(sum(threads, used))} together.`
    : 'Since each thread started. Two dumps or more would show who is busy now.';
  return section('cpu', 'CPU', note, h('div.card', {},
    busy.length > 0 ? [list, more] : h('p.empty', {}, 'No thread used as much as 0.1% of a core.')));
}

