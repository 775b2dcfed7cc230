// The curves of nsim traffic.
'use strict';

const OFFERED = "Offered load (1 = a NIC's rate)";

function loadLine(name, loads, value, index, more = {}) {
  const data = loads.map((load) => ({ value: [load.offered, value(load)], symbol: load.saturated ? 'emptyCircle' : 'circle' }));
  return line(name, data, index, { showSymbol: true, symbolSize: 8, ...more });
}

const offeredAxis = () => axis(OFFERED, { axisPointer: { label: { formatter: ({ value }) => `load ${figureOf(value)}` } } });

charts.loadLatency = () => {
  const alone = report.traffic.length === 1;
  // A load at which no packet was measured has no latency.
  const series = report.traffic.map(({ label, loads }, index) => loadLine(alone ? 'mean' : label, loads, (load) => load.mean || null, index));
  if (alone) series.push(loadLine('99th percentile', report.traffic[0].loads, (load) => load.p99 || null, 1));
  const y = axis('Packet latency (log scale)', { type: 'log', axisLabel: { formatter: time } });
  const option = plot(alone ? 'Latency under load' : 'Mean latency under load', offeredAxis(), y, series, time);
  return () => ({ option, height: 380 });
};

charts.loadAccepted = () => {
  const series = report.traffic.map(({ label, loads }, index) => loadLine(label, loads, (load) => load.accepted, index));
  const most = highest(report.traffic.flatMap(({ loads }) => loads.map((load) => load.offered)));
  series.push(line('all that is offered', [[0, 0], [most, most]], 7, { lineStyle: { type: 'dashed', width: 1 }, tooltip: { show: false } }));
  const option = plot('Throughput under load', offeredAxis(), axis("Accepted load (1 = a NIC's rate)"), series);
  return () => ({ option, height: 380 });
};
