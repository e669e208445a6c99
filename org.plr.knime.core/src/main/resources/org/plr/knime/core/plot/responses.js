// The grid of impulse, step or frequency responses.

function responsesSection(section) {
  const cause = section.hasInputs
    ? 'a driver, or in the surprises of a column'
    : 'the surprises of a column';
  const meanings = [
    `What follows a unit pulse in ${cause}.`,
    `What follows a lasting unit step in ${cause}.`,
    `By how much a sine wave in ${cause} is magnified.`,
    `By how much a sine wave in ${cause} is shifted.`,
  ];
  const body = el('div.stack');
  const show = index => {
    const sheet = section.sheets[index];
    const linked = [];
    const height = sheet.panels.length > 2 ? 190 : 260;
    const panels = sheet.panels.map(panel =>
      figure(panel.title, responseChart(sheet, panel, section.unit, index < 2, height, linked)),
    );
    body.replaceChildren(note(`${meanings[index]} ${sheet.note}`), grid(section.columns, panels));
  };
  return card(
    'Response',
    tabs(
      section.sheets.map(sheet => sheet.tab),
      section.first,
      show,
    ),
    ...section.sentences.map(sentence => el('p', sentence)),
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
