// Draws each chart when it is first seen, and again when its width changes.
'use strict';

const mounted = new Map();

function drawVisible() {
  const visible = [...document.querySelectorAll('figure')].filter((node) => node.offsetParent && !node.closest('details:not([open])'));
  for (const node of visible) {
    if (!mounted.has(node)) mounted.set(node, mount(node));
    mounted.get(node).draw();
  }
}

const tabButtons = [...document.querySelectorAll('.tabs button')];

function showTab(chosen) {
  tabButtons.forEach((button, index) => button.setAttribute('aria-pressed', index === chosen));
  document.querySelectorAll('.tab').forEach((tab, index) => { tab.hidden = index !== chosen; });
  drawVisible();
}

tabButtons.forEach((button, index) => { button.onclick = () => showTab(index); });
document.querySelectorAll('details:has(figure)').forEach((folded) => { folded.ontoggle = drawVisible; });
showTab(0);

const pageBody = document.querySelector('main');
let drawnWidth = pageBody.clientWidth;
new ResizeObserver(() => {
  if (pageBody.clientWidth === drawnWidth) return;
  drawnWidth = pageBody.clientWidth;
  requestAnimationFrame(drawVisible);
}).observe(pageBody);
