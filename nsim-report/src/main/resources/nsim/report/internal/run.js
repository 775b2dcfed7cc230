// The charts of one run, and the same charts with a line for each of several runs.
'use strict';

/** Each period's value holds until the next begins. */
function steps(name, timeline, column, unit, factor, index, more = {}) {
  const values = timeline[column];
  const data = timeline.edges.map((edge, at) => [edge / unit.size, factor * values[Math.min(at, values.length - 1)]]);
  return line(name, data, index, { step: 'end', ...more });
}

/** Lines are [name, timeline, column, colour]. With no other unit they are shares, shown in %. */
function overTime(title, name, lines, unitName = '%') {
  const end = highest(lines.map(([, timeline]) => timeline.edges.at(-1)));
  const unit = timeUnit(end);
  const x = axis(`Simulated time (${unit.name})`, {
    max: end / unit.size,
    splitLine: { show: false },
    axisLabel: { showMaxLabel: false },
    axisPointer: { label: { formatter: ({ value }) => `from ${time(value * unit.size)}` } },
  });
  const series = lines.map(([label, timeline, column, index]) =>
    steps(label, timeline, column, unit, unitName === '%' ? 100 : 1, index, { areaStyle: { opacity: lines.length > 2 ? 0 : 0.08 } }));
  const option = plot(title, x, axis(`${name} (${unitName})`), series, (value) => `${figureOf(value)} ${unitName}`);
  return () => ({ option });
}

const runsWith = (part) => report.runs.map((run, index) => ({ ...run, index })).filter((run) => run[part]);

const busiest = (name, timeline, index) =>
  (timeline.max_link_bound ? [`${name}, at most`, timeline, 'max_link_bound', index] : [name, timeline, 'max_link_utilization', index]);

charts.utilization = (_, subject) => {
  const { timeline } = report.runs[subject];
  return overTime('Link utilization', 'Share of bandwidth', [
    busiest('busiest link', timeline, 1),
    ['mean between routers', timeline, 'mean_link_utilization', 0],
  ]);
};

charts.throughput = (_, subject) =>
  overTime('Throughput', 'Delivered to all nodes', [['delivered', report.runs[subject].timeline, 'throughput_gb_s', 2]], 'GB/s');

charts.buffers = (_, subject) => {
  const { timeline } = report.runs[subject];
  return overTime('Buffer occupancy', 'Share of buffer', [
    ['fullest', timeline, 'max_buffer_occupancy', 1],
    ['mean', timeline, 'mean_buffer_occupancy', 0],
  ]);
};

charts.comparedBusiest = () => overTime('The busiest link of each period', 'Share of bandwidth',
  runsWith('timeline').map((run) => busiest(run.label, run.timeline, run.index)));
charts.comparedThroughput = () => overTime('Throughput', 'Delivered to all nodes',
  runsWith('timeline').map((run) => [run.label, run.timeline, 'throughput_gb_s', run.index]), 'GB/s');

/** Lines are [name, rows, column, colour]. Each further 9 of the percentile is one step to the right. */
function percentiles(title, lines) {
  const nines = (percentile) => -Math.log10(1 - percentile / 100);
  const last = 4;
  const isDrawn = (row) => row.percentile <= 99.9 || row.percentile === 100;
  const label = (place) => (place >= last ? 'max' : percent(1 - 10 ** -place, 8));
  const unit = timeUnit(highest(lines.flatMap(([, all, column]) => all.map((row) => row[column]))));
  const series = lines.map(([name, all, column, index]) =>
    line(name, all.filter(isDrawn).map((row) => [Math.min(last, nines(row.percentile)), row[column] / unit.size]).sort((a, b) => a[0] - b[0]), index));
  const x = axis('Percentile', {
    max: last,
    interval: 1,
    axisLabel: { formatter: label },
    axisPointer: { label: { formatter: ({ value }) => label(value) } },
  });
  const option = plot(title, x, axis(`Latency (${unit.name})`), series, (value) => time(value * unit.size));
  return () => ({ option });
}

charts.latency = (_, subject) => {
  const { latency } = report.runs[subject];
  return percentiles('Latency', [['messages', latency, 'message_latency_ns', 1], ['packets', latency, 'packet_latency_ns', 0]]);
};

charts.comparedLatency = () =>
  percentiles('Message latency', runsWith('latency').map((run) => [run.label, run.latency, 'message_latency_ns', run.index]));

const bars = (name, data, index, more = {}) => ({ type: 'bar', name, data, color: colour(index), barMaxWidth: 36, ...more });
const categories = (name, data, more = {}) => axis(name, { type: 'category', data, splitLine: { show: false }, ...more });

charts.dimensions = (_, subject) => {
  const rows = report.runs[subject].dimensions;
  const names = rows.map((row) => (row.kind.toLowerCase() === 'network' ? row.dimension : row.kind));
  const option = plot(
    'Utilization by dimension or level',
    categories('Links', names, { axisLabel: { interval: 0, hideOverlap: false, rotate: names.length > 6 ? 25 : 0 } }),
    axis('Share of bandwidth (%)'),
    [bars('busiest link', rows.map((row) => 100 * row.max_utilization), 1), bars('mean', rows.map((row) => 100 * row.mean_utilization), 0)],
    (value) => percent(value / 100));
  return () => ({ option });
};

charts.ranks = (_, subject) => {
  const { ranks } = report.runs[subject];
  const unit = timeUnit(highest(ranks.finish_ns));
  const size = ranks.edges[1];
  const names = ranks.finish_ns.map((_, at) => (size === 1 ? `${at}` : `${ranks.edges[at]}–${ranks.edges[at + 1] - 1}`));
  const scaled = (column) => ranks[column].map((nanos) => nanos / unit.size);
  const stacked = { stack: 'time', barCategoryGap: '12%', barMaxWidth: 60 };
  const series = [
    bars('computing', scaled('compute_ns'), 2, stacked),
    bars('calls and copies', scaled('overhead_ns'), 0, stacked),
    bars('waiting', scaled('wait_ns'), 0, { ...stacked, color: '#efb583' }),
  ];
  if (size > 1) series.push(line('last to end', scaled('finish_ns'), 7, { step: 'middle', lineStyle: { width: 1 } }));
  const x = categories(size === 1 ? 'Rank' : `Ranks (a bar is the mean of ${figureOf(size, 9)})`, names);
  const option = plot("Each rank's time", x, axis(`Simulated time (${unit.name})`), series, (value) => time(value * unit.size));
  return () => ({ option });
};

charts.rankMatrix = (_, subject) => {
  const { ranks, block, bytes } = report.runs[subject].rankMatrix;
  const sums = [...new Float32Array(decode(bytes).buffer)];
  const side = Math.ceil(ranks / block);
  const firsts = Array.from({ length: side }, (_, at) => `${at * block}`);
  const span = (at) => (block === 1 ? `rank ${at}` : `ranks ${at * block}–${Math.min(ranks, (at + 1) * block) - 1}`);
  const size = (value) => inUnit(value, byteUnit(value));
  const data = sums.map((sum, at) => [at % side, Math.floor(at / side), sum]).filter(([, , sum]) => sum > 0);
  const axisLabel = { interval: 2 ** Math.max(0, Math.ceil(Math.log2(side / 8))) - 1 };
  const option = plot(
    `Bytes from rank to rank${block === 1 ? '' : `, summed over blocks of ${figureOf(block, 9)} ranks`}`,
    categories('Receiving rank', firsts, { axisLabel }),
    categories('Sending rank', firsts, { axisLabel, inverse: true }),
    [{ type: 'heatmap', data, progressive: 0 }]);
  const most = highest(sums);
  option.visualMap = { min: 0, max: most, text: [size(most), '0'], formatter: size, inRange: { color: HEAT }, right: 0, top: 40, textStyle: { color: SOFT } };
  option.tooltip = { confine: true, formatter: ({ value: [to, from, sum] }) => `${span(from)} → ${span(to)}: ${size(sum)}` };
  return (width) => {
    const length = Math.min(640, width - 180);
    const grid = { left: (width - length) / 2, width: length, top: 40, height: length, show: true, backgroundColor: '#f6f7f9', borderWidth: 0 };
    const graphic = [option.graphic[0], { ...option.graphic[1], left: grid.left - 70 }];
    return { option: { ...option, grid, graphic }, height: length + 88 };
  };
};

charts.comparedTimes = () => {
  const { runs } = report;
  const unit = timeUnit(highest(runs.map((run) => Math.max(run.time, run.bound))));
  const names = runs.map((run) => (run.outcome === 'finished' ? run.label : `(${run.outcome}) ${run.label}`));
  const option = plot(
    'Time, and the bound that the busiest link sets',
    axis(`Simulated time (${unit.name})`),
    categories('', names, { inverse: true, axisLabel: { width: 120, overflow: 'truncate' } }),
    [bars('time', runs.map((run) => run.time / unit.size), 0), bars('bound', runs.map((run) => run.bound / unit.size), 0, { color: '#aab4c2' })],
    (value) => time(value * unit.size));
  return () => ({ option, height: Math.max(300, 110 + 22 * runs.length) });
};
