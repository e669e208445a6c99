// What a series and its forecast are made of.

function partsSection(section) {
  const keys = legend([
    ['line', COLOURS.blue, 'So far'],
    ['line', COLOURS.orange, 'Forecast'],
  ]);
  const panels = section.charts.map(({name, parts, note: leftOut}) => {
    const linked = [];
    const title = part => (section.charts.length > 1 ? `${name}: ${part.name}` : part.name);
    const figures = parts.map(part => figure(title(part), partChart(section, part, linked)));
    return el('div', grid(columnsFor(parts.length), figures), note(leftOut));
  });
  const rule = section.charts.some(each => each.parts.some(part => part.multiplies))
    ? 'The series is its level, raised or lowered in turn by each of the percentages.'
    : 'The parts add up to the series.';
  return card('What the series is made of', keys, ...panels, note(`${rule} ${section.note}`));
}

function partChart({time, lastRow}, {name, row, position, value, multiplies, cropped}, linked) {
  const shown = multiplies ? value.map(each => (each == null ? null : 100 * (each - 1))) : value;
  const where = test => shown.map((each, index) => (test(row[index]) ? each : null));
  const {x, xAxis, title} = timeLine(time, row, position);
  const digits = digitsFor(shown);
  const text = each => (multiplies ? `${formatNumber(each, 3)}%` : formatNumber(each, digits));
  return chart({
    x,
    xAxis,
    yAxis: multiplies ? percentAxis() : linearAxis(null, shown),
    yKeeps: multiplies ? 0 : null,
    yCovers: multiplies ? [-0.1, 0.1] : [],
    height: 170,
    lines: [
      {values: where(at => at <= lastRow), colour: COLOURS.blue, width: 1, points: false},
      {values: where(at => at >= lastRow), colour: COLOURS.orange, width: 1.5, points: false},
    ],
    hover: ({index}) => [
      title(index),
      [name, shown[index] == null ? 'missing' : text(shown[index])],
    ],
    linked: cropped ? [] : linked,
  });
}
