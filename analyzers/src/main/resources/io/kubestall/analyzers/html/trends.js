// The charts of Trends.java.

const PLOT = {height: 170, left: 62, right: 16, top: 12, bottom: 24};
const UNITS = {bytes, percent, count: number};

/** A round number at or above the value, whose half is round too. */
function axisTop(value, unit) {
  if (unit === 'percent') return value > 10 ? 100 : 10;
  const base = unit === 'bytes' ? 2 : 10;
  const power = base ** Math.floor(Math.log(Math.max(2, value)) / Math.log(base));
  return power * (unit === 'bytes' ? [1, 1.5, 2] : [2, 4, 6, 10]).find(step => step * power >= value);
}

function plot(chart, width) {
  const format = UNITS[chart.unit];
  const highest = lines => Math.max(...lines.flatMap(line => line.points.map(point => point.y)));
  // A limit far above the rest would flatten it; the legend still gives it.
  const measured = chart.lines.filter(line => line.name !== 'Limit');
  const lines = highest(chart.lines) > 4 * highest(measured) ? measured : chart.lines;
  const top = axisTop(highest(lines), chart.unit);
  const end = Math.max(...lines.flatMap(line => line.points.map(point => point.x))) || 1;
  const x = value => PLOT.left + value / end * (width - PLOT.left - PLOT.right);
  const y = value => PLOT.top + (1 - value / top) * (PLOT.height - PLOT.top - PLOT.bottom);
  const when = value => !chart.timed ? `sample ${value + 1}` : value === 0 ? '0 s' : duration(value * 1000);
  const draw = ({name, points}, i) => {
    const path = points.map(point => `${x(point.x)} ${y(point.y)}`).join(' L');
    return svg(`g.series.${seriesClass(name, i)}`, {},
      i === 0 && chart.unit !== 'count' && svg('path.area', {d: `M${path} V${y(0)} H${x(points[0].x)} z`}),
      svg('path.line', {d: `M${path}`}),
      name !== 'Limit' && points.map(point => svg('circle', {cx: x(point.x), cy: y(point.y), r: points.length > 40 ? 1.5 : 3},
        svg('title', {}, `${name}: ${format(point.y)} at ${when(point.x)}`))));
  };
  return svg('svg', {viewBox: `0 0 ${width} ${PLOT.height}`, role: 'img', 'aria-label': chart.title},
    [0, top / 2, top].map(value => [
      svg('path.grid', {d: `M${x(0)} ${y(value)} H${x(end)}`}),
      svg('text', {x: x(0) - 8, y: y(value) + 4, 'text-anchor': 'end'}, format(value)),
    ]),
    svg('text', {x: x(0), y: PLOT.height - 5}, when(0)),
    svg('text', {x: x(end), y: PLOT.height - 5, 'text-anchor': 'end'}, when(end)),
    lines.map(draw).reverse());
}

const seriesClass = (name, i) => name === 'Limit' ? 'limit' : ['first', 'second', 'third'][i];

function chartView(chart, width) {
  const format = UNITS[chart.unit];
  const legend = ({name, points}, i) => {
    const change = points.at(-1).y - points[0].y;
    return h(`span.series.${seriesClass(name, i)}`, {}, name, h('b', {}, format(points.at(-1).y)),
      change !== 0 && chart.unit !== 'percent' && `${change > 0 ? '+' : '−'}${format(Math.abs(change))}`);
  };
  return h('figure.card.chart', {},
    h('figcaption', {}, h('h3', {}, chart.title), h('div.legend', {}, chart.lines.map(legend))),
    chart.lines[0].points.length > 1 && plot(chart, width));
}

function trendsSection(charts) {
  const room = Math.min(1180, Math.max(360, innerWidth)) - 48;
  const perRow = room < 900 ? 1 : charts.length === 4 ? 2 : charts.length;
  return charts.length > 0 && section('memory', 'Heap and GC', 'The last value, and its change over the recording.',
    h('div.charts', {style: {gridTemplateColumns: `repeat(${perRow}, minmax(0, 1fr))`}},
      charts.map(chart => chartView(chart, room / perRow - 40))));
}

