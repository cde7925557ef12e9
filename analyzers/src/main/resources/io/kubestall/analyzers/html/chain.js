// The pods from the inspection's target to the root cause.

function chainSection(path) {
  if (!path) {
    return null;
  }
  const {chain: {hops, returnsTo, end}, summary, roots, here} = path;
  const step = hop => h('div.step', {},
    h('span', {}, hop.service ? `Service ${hop.service}` : 'waits for'),
    h(hop.inferred ? 'span.arrow.inferred' : 'span.arrow'),
    hop.inferred && h('span', {}, 'inferred'));
  const card = hop => h(`div.card.hop.${TONES[hop.verdict] ?? 'unsure'}`, {'aria-current': hop.pod === here},
    h('div.name', {}, h('b', {}, hop.pod), roots.includes(hop.pod) && h('span.flag', {}, 'Root cause')),
    h('div.name', {},
      h('span.tag', {}, hop.cause ? spaced(hop.cause) : hop.verdict ?? 'Not inspected'),
      hop.pod === here && h('span.faint', {}, 'this recording')),
    h('p', {}, hop.summary));
  return section('path', 'Across pods', summary,
    h('div.chain', {},
      hops.map((hop, i) => [i > 0 && step(hop), card(hop)]),
      returnsTo && [step(returnsTo), h('div.onward', {}, `back to ${returnsTo.pod}`)],
      end && h('div.onward.faint', {}, end)));
}

