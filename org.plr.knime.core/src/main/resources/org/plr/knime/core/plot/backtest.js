// How far a forecast can be trusted.

function backtestSection(section) {
  const seasonal = section.charts.some(each => each.seasonal.some(value => value != null));
  const keys = legend([
    ['line', COLOURS.orange, 'Forecast'],
    ['line', COLOURS.grey, 'Repeating the last value'],
    seasonal && ['line', COLOURS.green, 'Repeating the last season'],
  ]);
  return card(
    'How good past forecasts were',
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
    yAxis: linearAxis(null, mae, naive, seasonal),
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
    yCovers: [50, 100],
    lines: [{values: coverage, colour: COLOURS.orange, width: 2}],
  });
  return el(
    'div.stack',
    el('p', charts.length > 1 ? `${name}: ${verdict}` : verdict),
    grid(2, [figure('Mean error', errors), figure(`Outcomes inside the ${interval}`, covered)]),
  );
}
