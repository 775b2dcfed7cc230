// Added to a report by BrowserTest. It works every control, and logs what a user would then see.
'use strict';

const tell = (text) => console.log(`probe: ${text}`);

/** The share of a chart's pixels that are neither white nor grey. */
function coloured(figure) {
  const canvas = figure.querySelector('canvas');
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  let count = 0;
  for (let at = 0; at < data.length; at += 4) if (Math.abs(data[at] - data[at + 2]) > 40) count++;
  return count;
}

function pointAtHottest(figure) {
  const { [figure.dataset.chart]: map, label } = report.runs[figure.dataset.subject];
  const mark = unpack(map).reduce((best, other) => (other.utilization > best.utilization ? other : best));
  const surface = figure.querySelector('.plot');
  const box = surface.getBoundingClientRect();
  const [x, y] = [mark.x1 + mark.x2, mark.y1 + mark.y2].map((sum) => ((sum / 2) * box.width) / map.width);
  surface.dispatchEvent(new MouseEvent('mousemove', { clientX: box.left + x, clientY: box.top + y }));
  const [red, green] = figure.querySelector('canvas').getContext('2d').getImageData(x, y, 1, 1).data;
  tell(`${label} is ${green < 100 && red > green ? 'dark' : 'pale'} at ${figure.querySelector('.hint').textContent.replace('\n', '; ')}`);
}

function save(figure) {
  const saved = [];
  const createObjectURL = URL.createObjectURL;
  URL.createObjectURL = (blob) => `${blob.type} ${blob.size > 2000}`;
  HTMLAnchorElement.prototype.click = function click() { saved.push(this.getAttribute('href').slice(0, 27)); };
  figure.querySelectorAll('.save button').forEach((button) => button.click());
  URL.createObjectURL = createObjectURL;
  return saved.join(' ') === 'image/svg+xml true data:image/png;base64,iVBOR';
}

function work(figure) {
  const chart = echarts.getInstanceByDom(figure.querySelector('.plot'));
  const isDrawn = coloured(figure) > 30;
  if (/map$/i.test(figure.dataset.chart)) pointAtHottest(figure);
  else chart.dispatchAction({ type: 'showTip', seriesIndex: 0, dataIndex: 0 });
  const svg = new DOMParser().parseFromString(toSvg(chart.getOption(), 600, 300), 'image/svg+xml');
  const isSaved = save(figure) && !svg.querySelector('parsererror, img, script');
  for (const slider of figure.querySelectorAll('input')) {
    for (const period of [1, slider.max, 0]) {
      slider.value = period;
      slider.dispatchEvent(new Event('input'));
    }
  }
  for (const select of figure.querySelectorAll('select')) {
    for (const choice of [select.length - 1, Math.min(1, select.length - 1), select.selectedIndex]) {
      select.selectedIndex = choice;
      select.dispatchEvent(new Event('change'));
    }
  }
  tell(`${figure.dataset.chart} ${isDrawn ? 'drawn' : 'BLANK'} ${isSaved ? 'saved' : 'UNSAVED'}`);
}

document.querySelectorAll('details:has(figure)').forEach((folded) => { folded.open = true; folded.dispatchEvent(new Event('toggle')); });
document.querySelectorAll('figure:not(.tab *)').forEach(work);
document.querySelectorAll('.tabs button').forEach((button, index) => {
  button.click();
  const tab = document.querySelectorAll('.tab')[index];
  tab.querySelectorAll(index === 0 ? 'figure' : '[data-chart=map]').forEach(work);
  // The second map has the first one's controls.
  tab.querySelectorAll('[data-chart=otherMap]').forEach(pointAtHottest);
});
tell(`${performance.getEntriesByType('resource').length} requests, ${document.querySelectorAll('img').length} images`);
