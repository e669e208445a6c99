// Builds the page from its JSON.

const SECTIONS = {
  summary: summarySection,
  series: seriesSection,
  backtest: backtestSection,
  split: splitSection,
  responses: responsesSection,
  freeRun: freeRunSection,
  snapshots: snapshotsSection,
  poles: polesSection,
  functions: functionsSection,
};

const content = JSON.parse(document.getElementById('content').textContent);
const main = el('main');

function showGroup(index) {
  const sections = content.groups[index]?.sections.map(section => SECTIONS[section.type](section));
  main.replaceChildren(...(sections ?? [el('section', note('There are no rows to show.'))]));
}

const groups = chooser(
  content.groupLabel,
  content.groups.map(group => group.name),
  showGroup,
);
const onlyGroup =
  content.groupLabel != null &&
  content.groups.length === 1 &&
  `${content.groupLabel}: ${content.groups[0].name}`;
document.title = `${content.title} – PLR`;
document.body.append(
  el(
    'div',
    el(
      'header',
      el('div', el('h1', content.title), note(content.subtitle)),
      el('div.groups', groups ?? onlyGroup, note(content.groupNote)),
    ),
    warningList(content.warnings),
    main,
    el(
      'footer',
      'Point at a chart for its numbers. Drag, or hold Ctrl and scroll, to zoom; hold Shift and scroll to pan; double-click to reset.',
    ),
    tooltip,
  ),
);
