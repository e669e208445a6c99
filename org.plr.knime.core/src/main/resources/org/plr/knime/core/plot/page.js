// Builds the page from its JSON.

const SECTIONS = {
  highlights: highlightsSection,
  folded: foldedSection,
  remark: ({text}) => el('section', note(text)),
  diagnostics: diagnosticsSection,
  monitor: monitorSection,
  series: seriesSection,
  forecast: forecastSection,
  backtest: backtestSection,
  parts: partsSection,
  curves: curvesSection,
  responses: responsesSection,
  structures: structuresSection,
  freeRun: freeRunSection,
  snapshots: snapshotsSection,
  poles: polesSection,
  functions: functionsSection,
};

const content = JSON.parse(document.getElementById('content').textContent);
const main = el('main');
const navigation = el('nav');
const groups = content.groups.map(([name, index, sections]) => ({
  name,
  canOpen: () => Boolean(sections || window.plrGroupSource),
  load: async () => (sections ??= JSON.parse(await window.plrGroupSource(index)).sections),
}));

/** The place of the group that is shown or awaited; null for the overview. */
let current = null;

function drawSections(sections) {
  return sections.map(section => SECTIONS[section.type](section));
}

function foldedSection({title, hint, sections}) {
  return folded(title, hint, () => drawSections(sections));
}

function showOverview() {
  current = null;
  fill(navigation);
  fill(main, overviewPage(content.overview, content.groupLabel, groups, showGroup));
}

async function showGroup(place) {
  current = place;
  showNavigation();
  fill(main, el('section', note('Working out this series…')));
  let sections;
  try {
    sections = await groups[place].load();
  } catch (error) {
    const warnings = [`This series could not be opened. ${error?.message ?? error}`];
    sections = [{type: 'highlights', tiles: [], warnings}];
  }
  if (current === place) {
    fill(main, drawSections(sections));
    scrollTo(0, 0);
  }
}

function showNavigation() {
  if (content.groupLabel == null) {
    return;
  }
  const places = [...groups.keys()].filter(place => groups[place].canOpen());
  const select = el('select');
  places.forEach(place =>
    select.add(new Option(groups[place].name, place, false, place === current)),
  );
  select.addEventListener('change', async () => {
    await showGroup(Number(select.value));
    navigation.querySelector('select')?.focus();
  });
  fill(
    navigation,
    content.overview && button('button', '← All series', showOverview),
    el('label', `${content.groupLabel} `, select),
    !content.overview &&
      places.length < groups.length &&
      note(`Shows ${places.length} of ${formatNumber(groups.length)} groups. The tables hold all.`),
  );
}

document.title = `${content.title} – PLR`;
document.body.append(
  el('header', el('div', el('h1', content.title), note(content.subtitle)), navigation),
  main,
  el(
    'footer',
    'Point at a chart for its numbers. Drag, or hold Ctrl and scroll, to zoom; hold Shift and scroll to pan; double-click to reset.',
  ),
  tooltip,
);
if (content.overview) {
  showOverview();
} else if (groups.length) {
  showGroup(0);
} else {
  fill(main, warningList(content.warnings), el('section', note('There are no rows to show.')));
}
