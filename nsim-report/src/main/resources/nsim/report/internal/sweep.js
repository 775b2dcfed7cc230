// The curves of a sweep: one result against one varied name, with a line for each value of another.
'use strict';

/** A column's name ends in its unit. */
function measureUnit(name, most) {
  if (name.endsWith('_ns')) return { ...timeUnit(most), label: name.slice(0, -3) };
  if (name.endsWith('_gb_s')) return { name: 'GB/s', size: 1, label: name.slice(0, -5) };
  if (name.endsWith('_bytes')) return { ...byteUnit(most), label: name.slice(0, -6) };
  if (name.endsWith('_utilization')) return { name: '%', size: 0.01, label: name };
  return { name: name.startsWith('recorded.') ? '' : 'count', size: 1, label: name };
}

const spansDecades = (numbers, ratio) => Math.min(...numbers) > 0 && highest(numbers) / Math.min(...numbers) >= ratio;

/** Values with a unit stand at their size, and others side by side. */
function variedAxis({ name, values, numbers, unit }) {
  if (numbers.length === 0) return categories(name, values);
  const show = { B: (bytes) => inUnit(bytes, byteUnit(bytes)), ns: time }[unit] ?? ((value) => `${figureOf(value, 9)} ${unit}`.trim());
  const labels = { axisLabel: { formatter: show }, axisPointer: { label: { formatter: ({ value }) => `${name} = ${show(value)}` } } };
  if (name === 'seed' || !spansDecades(numbers, 16)) return axis(name, { scale: true, minInterval: numbers.every(Number.isInteger) ? 1 : 0, ...labels });
  const binary = numbers.every((number) => Number.isInteger(Math.log2(number)));
  return axis(`${name} (log scale)`, { type: 'log', logBase: binary ? 2 : 10, ...(binary ? { min: 'dataMin', max: 'dataMax' } : {}), ...labels });
}

/** For each line, by its place among its name's values: the samples at each place along x. */
function sweepSamples(measure, along, lines, fixed) {
  const curves = new Map();
  for (const { at, values } of report.sweep.points) {
    if (values[measure] === null || fixed.some(([varied, place]) => at[varied] !== place)) continue;
    const key = lines < 0 ? 0 : at[lines];
    const curve = curves.get(key) ?? curves.set(key, new Map()).get(key);
    (curve.get(at[along]) ?? curve.set(at[along], []).get(at[along])).push(values[measure]);
  }
  return curves;
}

function sweepSeries(name, index, curve, along, unit) {
  const points = [...curve]
    .map(([place, samples]) => ({ x: along.numbers[place] ?? place, samples: samples.map((sample) => sample / unit.size) }))
    .sort((a, b) => a.x - b.x);
  const means = points.map(({ x, samples }) => [x, samples.reduce((sum, sample) => sum + sample) / samples.length]);
  const whiskers = points
    .filter(({ samples }) => samples.length > 1)
    .flatMap(({ x, samples }) => [[x, Math.min(...samples)], [x, Math.max(...samples)], [x, null]]);
  // Nothing lies between values that have no size, so what joins them is only a guide.
  const lineStyle = along.numbers.length === 0 ? { type: 'dotted', width: 1.5 } : {};
  return [
    line(name, means, index, { showSymbol: true, showAllSymbol: true, symbolSize: 8, lineStyle }),
    line(name, whiskers, index, { showSymbol: true, showAllSymbol: true, symbol: 'rect', symbolSize: [10, 1.5], lineStyle: { width: 1 }, tooltip: { show: false } }),
  ];
}

charts.sweep = (figure) => {
  const { varied, measures } = report.sweep;
  const names = varied.map((one) => one.name);
  const interest = (one) => (one.name === 'seed' ? 0 : 1 + (one.values.length > 1 ? one.values.length + 100 * Math.sign(one.numbers.length) : 0));
  const [first, second] = [...varied].sort((a, b) => interest(b) - interest(a));
  const measure = menu('Show', measures, figure.draw);
  const along = menu('against', names, figure.draw, varied.indexOf(first));
  const lines = menu('with a line for each', ['–', ...names], figure.draw, second && interest(second) > 0 ? varied.indexOf(second) + 1 : 0);
  const held = varied.map((one) => menu(`${one.name} =`, one.values, figure.draw));
  const scale = menu('Scale', ['automatic', 'linear', 'log'], figure.draw);
  lines.label.hidden = varied.length === 1;
  figure.controls.append(...[measure, along, lines, ...held, scale].map((one) => one.label));

  return () => {
    const x = along.select.selectedIndex;
    const by = lines.select.selectedIndex - 1 === x ? -1 : lines.select.selectedIndex - 1;
    held.forEach(({ label }, index) => { label.hidden = index === x || index === by || names[index] === 'seed'; });
    const fixed = held.flatMap(({ label, select }, index) => (label.hidden ? [] : [[index, select.selectedIndex]]));
    const curves = [...sweepSamples(measure.select.selectedIndex, x, by, fixed)];
    const samples = curves.flatMap(([, curve]) => [...curve.values()].flat());
    const unit = measureUnit(measures[measure.select.selectedIndex], highest(samples));
    const label = unit.label.replace(/^recorded\./, '').replaceAll('_', ' ');
    const log = spansDecades(samples, [50, Infinity, 1][scale.select.selectedIndex]);
    const notes = [unit.name, log ? 'log scale' : ''].filter(Boolean).join(', ');
    const series = curves.flatMap(([place, curve], index) =>
      sweepSeries(by < 0 ? label : `${names[by]} = ${varied[by].values[place]}`, index, curve, varied[x], unit));
    const where = fixed.map(([index, place]) => `, ${names[index]} = ${varied[index].values[place]}`).join('');
    const option = plot(
      `${label[0].toUpperCase()}${label.slice(1)} against ${names[x]}${where}`,
      variedAxis(varied[x]),
      axis(notes ? `${label} (${notes})` : label, { type: log ? 'log' : 'value' }),
      series,
      (value) => `${figureOf(value)} ${unit.name}`);
    option.grid = { ...option.grid, right: 36 };
    return { option, height: 440 };
  };
};
