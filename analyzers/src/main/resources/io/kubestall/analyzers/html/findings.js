// The verdict, the findings, and what could not be collected.

const TONES = {
  Stalled: 'bad', Critical: 'bad', Degraded: 'warn', Warning: 'warn', Healthy: 'good',
  Inconclusive: 'unsure', Info: 'unsure',
};

const titleOf = jvm => jvm.pid == null ? jvm.name : `${jvm.name} (pid ${jvm.pid})`;

function verdictSection(jvm, evidence, threads, showThreads) {
  const cause = jvm.cause && jvm.findings[0];
  const others = jvm.findings.filter(finding => finding !== cause);
  const details = finding => findingDetails(finding, threads, showThreads);
  const other = finding => disclosure(`details.finding.${TONES[finding.severity]}`, [
    h('span.tag', {}, finding.severity),
    h('b', {}, spaced(finding.kind)),
    h('span.text', {}, finding.summary),
  ], () => details(finding));
  return h('section', {id: 'verdict', 'aria-label': 'Verdict'},
    h(`div.card.hero.${TONES[jvm.verdict]}`, {},
      h('div.lead', {},
        h('span.verdict', {}, jvm.verdict),
        cause && h('span.cause', {}, spaced(cause.kind)),
        h('span.subject', {}, subjectOf(jvm, evidence))),
      h('h1', {}, jvm.summary),
      cause && details(cause),
      gapsOf(jvm).length > 0 && h('a.caveat', {href: '#missing'},
        `Judged with gaps: ${[...new Set(gapsOf(jvm).map(gap => spaced(gap.evidence)))].join(', ')}`)),
    others.length > 0 && h('div.card.list', {}, others.map(other)));
}

function subjectOf(jvm, evidence) {
  const time = evidence.recordedAt?.replace(/(\.\d+)?Z$/, ' UTC') ?? jvm.dumps.at(-1)?.takenAt;
  return [titleOf(jvm), time?.replace('T', ' ')].filter(Boolean).join(' · ');
}

function findingDetails(finding, threads, showThreads) {
  const chip = (label, names) => {
    const named = threads.filter(thread => names.includes(thread.name));
    const blamed = named.filter(thread => thread.culprit);
    return named.length === 0 ? h('span.chip', {}, label)
      : h('button.chip', {click: () => showThreads(blamed.length > 0 ? blamed : named)}, label);
  };
  const rest = finding.culprits.length > 4 ? finding.culprits.slice(3) : [];
  const chips = [
    finding.culprits.slice(0, finding.culprits.length - rest.length).map(name => chip(name, [name])),
    rest.length > 0 && chip(`${rest.length} more`, rest),
  ];
  const field = (name, ...value) => [h('dt', {}, name), h('dd', {}, value)];
  return [
    finding.remedy && h('p.remedy', {}, h('b', {}, 'Remedy'), h('span', {}, finding.remedy)),
    h('dl', {},
      finding.culprits.length > 0
        && field(finding.culprits.length === 1 ? 'Culprit' : 'Culprits', chips),
      finding.location && field('Location', h('code', {}, finding.location)),
      finding.evidence.length > 0
        && field('Evidence', h('ul', {}, finding.evidence.map(fact => h('li', {}, fact))))),
  ];
}

function gapsOf(jvm) {
  const cut = jvm.dumps.filter(dump => dump.truncated).length;
  return [
    ...jvm.missingEvidence,
    cut > 0 && {
      evidence: 'ThreadDump',
      message: `Cut short: ${cut} of ${plural(jvm.dumps.length, 'dump')}, so threads may be missing.`,
    },
    jvm.partial && cut === 0 && {
      evidence: 'Collection',
      message: 'The collection was cut short. This page shows what had arrived.',
    },
  ].filter(Boolean);
}

function missingSection(jvm) {
  const gaps = gapsOf(jvm);
  return gaps.length > 0 && section('missing', 'Not collected', 'What the verdict had to do without.',
    h('div.card.list', {}, gaps.map(gap => h('div.gap.warn', {},
      h('div', {}, h('b', {}, spaced(gap.evidence)), gap.reason && h('span.tag', {}, gap.reason)),
      h('p', {}, gap.message),
      gap.remedy && h('p.remedy', {}, h('b', {}, 'Remedy'), h('span', {}, gap.remedy))))));
}

