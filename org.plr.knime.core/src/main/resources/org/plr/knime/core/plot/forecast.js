// How far a forecast can be trusted, and what it is made of.

function backtestSection(section) {
  const seasonal = section.charts.some(each => each.seasonal.some(value => value != null));
  const keys = legend([
    ['line', COLOURS.orange, 'Forecast'],
    ['line', COLOURS.grey, 'Last value'],
    seasonal && ['line', COLOURS.green, 'Last season'],
  ]);
  return card(
    'Backtest',
    keys,
    ...section.charts.map(column => backtestCharts(section, column)),
    note(section.note),
  );
}

function backtestCharts({interval, confidence, charts}, column) {
  const {name, verdict, step, origins, mae, naive, seasonal, coverage} = column;
  const hover = ({index}) => [
    `${formatNumber(step[index])} ahead, from ${formatNumber(origins[index])} origins`,
    ['Forecast', formatNumber(mae[index])],
    ['Last value', formatNumber(naive[index])],
    ['Last season', formatNumber(seasonal[index])],
    ['Inside the interval', coverage[index] != null && `${formatNumber(coverage[index], 3)}%`],
  ];
  const common = {x: step, xAxis: countAxis('Rows ahead'), height: 200, hover, linked: []};
  const errors = chart({
    ...common,
    yAxis: linearAxis('Mean error', mae, naive, seasonal),
    yKeeps: 0,
    lines: [
      {values: naive, colour: COLOURS.grey, width: 1.5},
      {values: seasonal, colour: COLOURS.green, width: 1.5},
      {values: mae, colour: COLOURS.orange, width: 2},
    ],
  });
  const covered = chart({
    ...common,
    yAxis: linearAxis('Percent', coverage, [100]),
    yKeeps: 100 * confidence,
    lines: [{values: coverage, colour: COLOURS.orange, width: 2}],
  });
  return el(
    'div',
    grid(2, [
      figure('Mean absolute error', errors),
      figure(`Outcomes inside the ${interval} interval`, covered),
    ]),
    el('p', charts.length > 1 ? `${name}: ${verdict}` : verdict),
  );
}

function splitSection(section) {
  const keys = legend([
    ['line', COLOURS.blue, 'So far'],
    ['line', COLOURS.orange, 'Forecast'],
  ]);
  const panels = section.charts.map(({name, lastRow, parts, note: leftOut}) => {
    const linked = [];
    const title = part => (section.charts.length > 1 ? `${name}: ${part.name}` : part.name);
    const figures = parts.map(part => figure(title(part), partChart(part, lastRow, linked)));
    return el('div', grid(2, figures), note(leftOut));
  });
  return card(
    'Parts of the series and its forecast',
    keys,
    ...panels,
    note(`The parts add up to the series. ${section.note}`),
  );
}

function partChart({name, row, value, cropped}, lastRow, linked) {
  const where = test => value.map((each, index) => (test(row[index]) ? each : null));
  const digits = digitsFor(value);
  return chart({
    x: row,
    xAxis: countAxis('Row'),
    yAxis: linearAxis('Value', value),
    height: 170,
    lines: [
      {values: where(at => at <= lastRow), colour: COLOURS.blue, width: 1, points: false},
      {values: where(at => at >= lastRow), colour: COLOURS.orange, width: 1.5, points: false},
    ],
    hover: ({index}) => [
      `row ${formatNumber(row[index])}`,
      [name, formatNumber(value[index], digits) ?? 'missing'],
    ],
    linked: cropped ? [] : linked,
  });
}
