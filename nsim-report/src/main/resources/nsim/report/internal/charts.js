// What all charts share: the data, units, the look, controls and saving.
// Names come from users, so they reach the page only as text, never as markup.
'use strict';

const report = JSON.parse(document.getElementById('data').textContent);

/** By the name in a figure's data-chart: (figure, subject) => { height, option } for a width. */
const charts = {};

const INK = '#1c2430';
const SOFT = '#5a6575';
const FONT = 'system-ui, Helvetica, Arial, sans-serif';
const COLOURS = ['#1f5fa8', '#d9541e', '#2a9174', '#8a4fa3', '#c99700', '#4aa8d8', '#b8336a', '#5a6575'];

const colour = (index) => COLOURS[index % COLOURS.length];
const highest = (values) => values.reduce((most, value) => Math.max(most, value), 0);
const figureOf = (value, digits = 4) => Number(value).toLocaleString('en-US', { maximumSignificantDigits: digits });
const percent = (share, digits = 3) => `${figureOf(100 * share, digits)}%`;

/** A unit has a name, and the size by which a value in the data's own unit is divided. */
function unitFor(most, base, names) {
  let step = 0;
  while (step < names.length - 1 && most >= base ** (step + 1)) step++;
  return { name: names[step], size: base ** step };
}
const timeUnit = (nanos) => unitFor(nanos, 1000, ['ns', 'µs', 'ms', 's']);
const byteUnit = (bytes) => unitFor(bytes, 1024, ['B', 'KiB', 'MiB', 'GiB', 'TiB']);
const inUnit = (value, unit) => `${figureOf(value / unit.size)} ${unit.name}`.trim();
const time = (nanos) => inUnit(nanos, timeUnit(nanos));

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A labelled menu, whose selectedIndex is the choice. */
function menu(label, choices, changed, chosen = 0) {
  const select = element('select', { onchange: changed }, ...choices.map((text) => element('option', {}, text)));
  select.selectedIndex = chosen;
  return { select, label: element('label', {}, `${label} `, select) };
}

function axis(name, more = {}) {
  return {
    type: 'value',
    title: name,
    axisLine: { lineStyle: { color: '#9aa4b2' } },
    splitLine: { lineStyle: { color: '#edf0f4' } },
    ...more,
    axisLabel: { color: SOFT, hideOverlap: true, ...more.axisLabel },
  };
}

/** The library puts a title at a fixed distance from its axis, where long numbers run into it. */
const axisTitle = (text, place) => ({ type: 'text', silent: true, ...place, style: { text, fill: SOFT, font: `12px ${FONT}` } });

/** The option of a chart with two axes. The tooltip shows values with `show`. */
function plot(title, x, y, series, show = figureOf) {
  const names = [...new Set(series.map((one) => one.name).filter((name) => name !== undefined))];
  return {
    color: COLOURS,
    title: { text: title, textStyle: { color: INK, fontSize: 14, fontWeight: 600 } },
    legend: { show: names.length > 1, data: names, type: 'scroll', top: 26, left: 0, itemWidth: 18, itemHeight: 9, textStyle: { color: SOFT } },
    grid: { left: y.title ? 28 : 8, right: 22, top: 62, bottom: 26, containLabel: true },
    graphic: [axisTitle(x.title, { left: 'center', bottom: 5 }), axisTitle(y.title, { left: 2, top: 'middle', rotation: Math.PI / 2 })],
    tooltip: { trigger: 'axis', confine: true, valueFormatter: (value) => (value == null ? '–' : show(value)) },
    xAxis: x,
    yAxis: y,
    series,
  };
}

function line(name, data, index, more = {}) {
  // Without a zlevel, the library warns when the pointer is over a line.
  return { type: 'line', zlevel: 0, name, data, color: colour(index), symbol: 'circle', showSymbol: false, ...more };
}

function download(name, address) {
  element('a', { download: name, href: address }).click();
}

/** The screen has a canvas, for speed, so the SVG is drawn afresh. */
function toSvg(option, width, height) {
  const holder = document.createElement('div');
  const chart = echarts.init(holder, null, { renderer: 'svg', width, height });
  chart.setOption(option);
  chart.getZr().flush();
  const text = new XMLSerializer().serializeToString(holder.querySelector('svg'));
  chart.dispose();
  return text;
}

/** Fills a figure with its chart, room for controls, and the buttons that save it. */
function mount(node) {
  const name = node.dataset.chart;
  const surface = element('div', { className: 'plot' });
  const figure = { surface, controls: element('div', { className: 'controls' }), draw };
  const svg = element('button', { type: 'button' }, 'Save SVG');
  const png = element('button', { type: 'button' }, 'Save PNG');
  node.append(figure.controls, surface, element('div', { className: 'save' }, svg, png));
  const describe = charts[name](figure, Number(node.dataset.subject));
  let chart;
  let shown;

  function draw() {
    const width = surface.clientWidth;
    if (width === 0) return;
    const { option, height = 300 } = describe(width);
    shown = { animation: false, backgroundColor: '#fff', textStyle: { fontFamily: FONT }, ...option };
    chart ??= echarts.init(surface, null, { width, height });
    if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize({ width, height });
    chart.setOption(shown, true);
  }

  svg.onclick = () => {
    const legend = shown.legend && { ...shown.legend, selected: chart.getOption().legend[0].selected };
    const text = toSvg({ ...shown, legend }, chart.getWidth(), chart.getHeight());
    const address = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
    download(`${name}.svg`, address);
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  };
  png.onclick = () => download(`${name}.png`, chart.getDataURL({ type: 'png', pixelRatio: 2 }));
  return figure;
}
