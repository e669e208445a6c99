// A driver's steady effect, or its gain, against the driver's value.

function curvesSection({title, sentences, charts, columns, note: remark}) {
  const figures = charts.map(each => figure(each.title, curveChart(each)));
  return card(
    title,
    null,
    sentenceList(sentences),
    figures.length && grid(columns ?? columnsFor(figures.length), figures),
    note(remark),
  );
}

function curveChart({x, value, lower, upper, xLabel, yLabel, percent, mark}) {
  const unit = percent ? '%' : '';
  return chart({
    x,
    xAxis: linearAxis(shortened(xLabel, 40), x),
    yAxis: percent ? percentAxis() : linearAxis(yLabel, value, lower, upper),
    yKeeps: 0,
    height: 240,
    bands: [{lower, upper, colour: COLOURS.blueBand}],
    lines: [{values: value, colour: COLOURS.blue, width: 2, points: false}],
    under: pen => mark != null && drawRule(pen, pen.x(mark), COLOURS.orange),
    hover: ({index}) => [
      `${xLabel} at ${formatNumber(x[index])}`,
      [yLabel, formatNumber(value[index]) + unit],
      ['Band', lower[index] != null && formatInterval(lower[index], upper[index]) + unit],
    ],
  });
}
