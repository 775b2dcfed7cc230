// The link heat map. All marks of one shade are one path, so a large machine draws quickly.
'use strict';

const HEAT = ['#fbe9a7', '#f9c25b', '#f0883a', '#d9452b', '#9c1b3c', '#4a0d45'];
const SHADES = 24;
const IDLE = '#d9dee5';

echarts.graphic.registerShape('marks', echarts.graphic.extendShape({
  // The library would take a bare function in a shape for an array, and copy it as one.
  buildPath: (path, shape) => shape.pen?.trace(path),
}));

function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Reads what HeatMap.java packed. */
function unpack(map) {
  const view = new DataView(decode(map.marks).buffer);
  const marks = [];
  for (let at = 0; at < view.byteLength; at += 26) {
    const [x1, y1, x2, y2] = [0, 2, 4, 6].map((field) => view.getUint16(at + field, true) / map.steps);
    marks.push({
      index: marks.length,
      x1, y1, x2, y2,
      isSquare: x1 === x2 && y1 === y2,
      from: view.getInt32(at + 8, true),
      to: view.getInt32(at + 12, true),
      utilization: view.getFloat32(at + 16, true),
      stall: view.getFloat32(at + 20, true),
      kind: ['network', 'injection', 'ejection'][view.getUint8(at + 24) & 3],
      isShared: view.getUint8(at + 24) >= 4,
      dimension: view.getUint8(at + 25),
    });
  }
  return marks;
}

function linkName(map, mark) {
  const router = (number) => {
    if (map.names?.[`router ${number}`]) return map.names[`router ${number}`];
    let rest = number;
    const coordinates = map.shape.map((side) => {
      const coordinate = rest % side;
      rest = Math.floor(rest / side);
      return coordinate;
    });
    return `router ${number}${coordinates.length > 1 ? ` (${coordinates.join(', ')})` : ''}`;
  };
  const node = (number) => map.names?.[`node ${number}`] ?? `node ${number}`;
  const from = mark.kind === 'injection' ? node(mark.from) : router(mark.from);
  return `${from} → ${mark.kind === 'ejection' ? node(mark.to) : router(mark.to)}`;
}

const isInCell = (mark, x, y) => x >= mark.x1 && x <= mark.x2 && y >= mark.y1 && y <= mark.y2;

function distanceTo(mark, x, y) {
  const [across, down] = [mark.x2 - mark.x1, mark.y2 - mark.y1];
  const along = mark.isSquare ? 0 : ((x - mark.x1) * across + (y - mark.y1) * down) / (across ** 2 + down ** 2);
  const share = Math.min(1, Math.max(0, along));
  return Math.hypot(mark.x1 + share * across - x, mark.y1 + share * down - y);
}

/** The next round share at or above a peak, such as 0.4 for 0.37. */
function roundScale(peak) {
  if (peak <= 0 || peak > 0.8) return 1;
  const power = 10 ** Math.floor(Math.log10(peak));
  return power * [1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8, 10].find((step) => step * power >= peak * 0.999999);
}

function caption(x, y, text, align = 'left', more = {}) {
  return { type: 'text', x, y, style: { text, align, verticalAlign: 'middle', fill: SOFT, font: `11px ${FONT}`, ...more } };
}

const labelOf = ({ x, y, text, align }) => (align === 'down' ? { ...caption(x, y, text, 'right'), rotation: Math.PI / 2 } : caption(x, y, text, align));

function backdropOf(map) {
  const { boxes, strokes, labels } = map.backdrop;
  return [
    ...boxes.map(({ radius, ...box }) => ({ type: 'rect', shape: { ...box, r: radius }, style: { fill: map.tiled ? '#e8ebef' : '#f6f7f9' } })),
    ...strokes.map(({ from, to }) => ({ type: 'line', shape: { x1: from.x, y1: from.y, x2: to.x, y2: to.y }, style: { stroke: '#9aa4b2', lineWidth: 1.5 } })),
    ...labels.map(labelOf),
  ];
}

function colourScale(left, most, name) {
  const width = 264;
  return [
    caption(left, 14, name),
    ...Array.from({ length: SHADES }, (_, shade) => ({
      type: 'rect',
      shape: { x: left + (shade * width) / SHADES, y: 25, width: width / SHADES + 0.5, height: 12 },
      style: { fill: shadeColour(shade + 1) },
    })),
    ...[0, 0.25, 0.5, 0.75, 1].map((share) => caption(left + share * width, 48, percent(share * most), 'center')),
  ];
}

/** Shade 0 is idle. */
function shadeColour(shade) {
  return shade === 0 ? IDLE : echarts.color.lerp((shade - 1) / (SHADES - 1), HEAT);
}

function squares(spots, side, fill) {
  const trace = (path) => spots.forEach((spot) => path.rect(spot.x1 - side / 2, spot.y1 - side / 2, side, side));
  return { type: 'marks', shape: { pen: { trace } }, style: { fill } };
}

function cells(marks, fill) {
  const trace = (path) => marks.forEach(({ x1, y1, x2, y2 }) => path.rect(x1, y1, x2 - x1, y2 - y1));
  return { type: 'marks', shape: { pen: { trace } }, style: { fill } };
}

/** Hotter marks lie on top, and squares on lines. */
function paths(map, marks, value, most) {
  const shades = Array.from({ length: SHADES + 1 }, () => ({ lines: [], squares: [] }));
  for (const mark of marks) {
    const shade = shades[Math.min(SHADES, Math.ceil((SHADES * value(mark)) / most))];
    (mark.isSquare ? shade.squares : shade.lines).push(mark);
  }
  if (map.cells) return shades.map((shade, index) => cells(shade.lines, shadeColour(index)));
  // Thin lines cross in a crowd, so there the hot ones are also wider.
  const hottest = Math.max(map.line, 3);
  const lines = shades.map((shade, index) => {
    const trace = (path) => shade.lines.forEach((mark) => { path.moveTo(mark.x1, mark.y1); path.lineTo(mark.x2, mark.y2); });
    const lineWidth = index === 0 ? map.line * 0.6 : map.line + (hottest - map.line) * (index / SHADES) ** 2;
    return { type: 'marks', shape: { pen: { trace } }, style: { fill: 'none', stroke: shadeColour(index), lineWidth } };
  });
  const switches = map.backdrop.switches.map((spot) => ({ x1: spot.x, y1: spot.y }));
  return [...lines, ...shades.map((shade, index) => squares(shade.squares, map.square, shadeColour(index))), squares(switches, map.square, SOFT)];
}

/** A ring on the middle of each slow cable, and a cross on each dead one. */
function failureSigns(map) {
  const size = 5;
  const signs = (places = [], stroke, draw) => {
    const trace = (path) => places.forEach(({ x1, y1, x2, y2 }) => draw(path, (x1 + x2) / 2 / map.steps, (y1 + y2) / 2 / map.steps));
    return { type: 'marks', shape: { pen: { trace } }, style: { fill: 'none', stroke, lineWidth: 2 } };
  };
  return [
    signs(map.slow, '#1565c0', (path, x, y) => { path.moveTo(x + size, y); path.arc(x, y, size, 0, 2 * Math.PI); }),
    signs(map.dead, '#000', (path, x, y) => [size, -size].forEach((down) => { path.moveTo(x - size, y - down); path.lineTo(x + size, y + down); })),
  ];
}

function showHints(figure, map, view) {
  const hint = element('div', { className: 'hint', hidden: true });
  figure.surface.after(hint);
  figure.surface.onmouseleave = () => { hint.hidden = true; };
  figure.surface.onmousemove = (event) => {
    const box = figure.surface.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top].map((place) => (place * map.width) / box.width);
    const reach = Math.max(4, map.square * 0.71);
    let nearest = map.cells ? view.marks().find((mark) => isInCell(mark, x, y)) : undefined;
    let least = reach;
    for (const mark of map.cells ? [] : view.marks()) {
      if (mark.isSquare && (Math.abs(mark.x1 - x) > reach || Math.abs(mark.y1 - y) > reach)) continue;
      // What is drawn on top wins: a square over lines, and a hot line over others.
      const distance = distanceTo(mark, x, y) - (mark.isSquare ? 2 + map.square / 2 : 2 * view.value(mark));
      if (distance < least) [nearest, least] = [mark, distance];
    }
    hint.hidden = !nearest;
    if (!nearest) return;
    const name = linkName(map, nearest);
    const value = `${view.measure()}: ${percent(view.value(nearest))}`;
    hint.textContent = nearest.isShared ? `${value}, the highest here\nBusiest here in the whole run: ${name}` : `${value}\n${name}`;
    hint.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - hint.offsetWidth - 20))}px`;
    hint.style.top = `${event.clientY + 18}px`;
  };
}

/** Position 0 is the whole run, and the others are its periods. */
function timeSlider(periods, moved) {
  const input = element('input', { type: 'range', min: 0, max: periods, value: 0, ariaLabel: 'Period', oninput: moved });
  const play = element('button', { type: 'button' }, 'Play');
  let timer;
  const stop = () => { clearInterval(timer); timer = undefined; play.textContent = 'Play'; };
  play.onclick = () => {
    if (timer) return stop();
    play.textContent = 'Pause';
    timer = setInterval(() => {
      input.value = (input.valueAsNumber + 1) % (periods + 1);
      if (input.valueAsNumber === 0) stop();
      moved();
    }, Math.max(120, 8000 / Math.max(periods, 16)));
  };
  return { input, node: element('span', { className: 'slider' }, play, 'Whole run', input, 'End') };
}

/** A run may have two maps of the same links. */
const mapChart = (name) => (figure, subject) => {
  const map = { ...report.runs[subject][name], names: report.runs[subject].names };
  const marks = unpack(map);
  const history = map.history && decode(map.history.values);
  const slider = timeSlider(history ? map.history.edges.length - 1 : 0, figure.draw);
  const measure = menu('Show', ['Utilization', 'Stalled for credit'], figure.draw);
  const dimension = menu('Links', ['all', ...map.dimensions], figure.draw);
  const scale = menu('Scale', ['to the busiest', 'to 100%'], figure.draw);
  figure.controls.append(...(history ? [slider.node] : []), measure.label, ...(map.tiled ? [] : [dimension.label]), scale.label);

  let stalls = false;
  let period = -1;
  let shown = marks;
  const value = (mark) => {
    if (stalls) return mark.stall;
    return period < 0 ? mark.utilization : (history[period * marks.length + mark.index] / 255) * map.history.peak;
  };
  showHints(figure, map, { marks: () => shown, value, measure: () => measure.select.value });

  return (width) => {
    stalls = measure.select.selectedIndex === 1;
    slider.input.disabled = stalls;
    period = stalls ? -1 : slider.input.valueAsNumber - 1;
    const only = dimension.select.selectedIndex - 1;
    shown = only < 0 ? marks : marks.filter((mark) => mark.dimension === only);
    // Runs that are compared share one scale.
    const peaks = report.runs.map(({ map: other }) => (stalls ? other?.stallPeak : (period < 0 ? other : other?.history)?.peak) ?? 0);
    const most = scale.select.selectedIndex === 1 ? 1 : roundScale(highest(peaks));
    const span = period < 0 ? 'over the whole run' : `from ${time(map.history.edges[period])} to ${time(map.history.edges[period + 1])}`;
    const children = [
      ...backdropOf(map),
      ...paths(map, shown, value, most),
      ...failureSigns(map),
      caption(4, 16, stalls ? 'Time stalled for credit' : 'Link utilization', 'left', { fill: INK, font: `600 14px ${FONT}` }),
      caption(4, 36, span, 'left', { font: `12px ${FONT}` }),
      ...colourScale(map.width - 290, most, stalls ? "% of the run's time" : "% of a link's bandwidth"),
    ];
    const zoom = width / map.width;
    return {
      height: Math.ceil(map.height * zoom),
      option: { graphic: [{ type: 'group', silent: true, scaleX: zoom, scaleY: zoom, children }] },
    };
  };
};

charts.map = mapChart('map');
charts.otherMap = mapChart('otherMap');
