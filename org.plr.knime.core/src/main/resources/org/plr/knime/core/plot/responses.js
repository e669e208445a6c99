// The grid of impulse, step or frequency responses.

function responsesSection(section) {
  const {drivers, columns} = section;
  const meaning = (index, cause) =>
    [
      `What follows when ${cause} is 1 higher for a single row.`,
      `What follows when ${cause} rises by 1 and stays there.`,
      `By how much a sine wave in ${cause} is magnified.`,
      `By how much a sine wave in ${cause} is shifted.`,
    ][index];
  const body = el('div.stack');
  const show = index => {
    const sheet = section.sheets[index];
    const linked = [];
    const draw = (panels, wide) => {
      const height = panels.length > 2 ? 190 : 260;
      const plot = panel => responseChart(sheet, panel, section.unit, index < 2, height, linked);
      return grid(
        wide <= 4 ? wide : wide % 4 ? 3 : 4,
        panels.map(panel => figure(panel.title, plot(panel))),
      );
    };
    const ofDrivers = sheet.panels.filter((panel, at) => at % columns < drivers);
    const ofSurprises = sheet.panels.filter(panel => !ofDrivers.includes(panel));
    const surprises = () => [
      note(
        `A surprise is the part of a value that could not be predicted. ${meaning(index, 'the surprise')} ${drivers ? '' : sheet.note}`,
      ),
      draw(ofSurprises, columns - drivers),
    ];
    if (!drivers) {
      fill(body, surprises());
      return;
    }
    const wasOpen = body.querySelector('details')?.open;
    const noise = Object.assign(fold('Response to noise', surprises), {open: wasOpen});
    fill(
      body,
      draw(ofDrivers, drivers),
      note(`${meaning(index, 'the driver')} ${sheet.note}`),
      ofSurprises.length && noise,
    );
  };
  return card(
    drivers ? 'Response to the drivers' : 'Response to a surprise',
    tabs(
      section.sheets.map(sheet => sheet.tab),
      section.first,
      show,
    ),
    sentenceList(section.sentences),
    body,
  );
}

function responseChart(
  {xLabel, yLabel},
  {x, value, lower, upper, floor},
  unit,
  overLags,
  height,
  linked,
) {
  if (x.length === 0) {
    return note('No response is known yet.');
  }
  const title = i => (overLags ? `Lag ${formatNumber(x[i])}` : `Frequency ${formatNumber(x[i])}`);
  return chart({
    x,
    xAxis: overLags && unit === 'rows' ? countAxis(xLabel) : linearAxis(xLabel),
    yAxis: floor > 0 ? logarithmicAxis(yLabel, floor) : linearAxis(yLabel, value, lower, upper),
    yKeeps: floor > 0 ? null : 0,
    height,
    bands: [{lower, upper, colour: COLOURS.blueBand}],
    lines: [{values: value, colour: COLOURS.blue, width: 1.75}],
    hover: ({index}) => [
      title(index),
      [`Period (${unit})`, !overLags && formatNumber(1 / x[index])],
      [yLabel, formatNumber(value[index])],
      ['Band', formatInterval(lower[index], upper[index])],
    ],
    linked,
  });
}

function structuresSection({head, rows, chosen, note: remark}) {
  const marked = rows.map(([name, ...cells], i) => [
    el('span', name, chosen[i] && [' ', badge('plain', 'chosen')]),
    ...cells,
  ]);
  return folded('Structures compared', 'Which orders and dead times fit', () => [
    table({head, rows: marked}),
    note(remark),
  ]);
}
