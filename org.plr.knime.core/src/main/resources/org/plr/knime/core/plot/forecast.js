// Each column's recent values and its forecast.

function forecastSection(section) {
  const keys = legend([
    section.charts.some(each => each.past.row.length) && ['line', COLOURS.ink, 'Recent values'],
    ['line', COLOURS.orange, 'Forecast'],
    ['area', COLOURS.orangeBand, section.interval],
  ]);
  const body = el('div');
  const show = summed => {
    const linked = [];
    const none = {row: [], position: [], value: []};
    const charts = section.charts.map(column =>
      forecastChart(
        section,
        summed ? {...column, past: none, future: column.total} : column,
        linked,
      ),
    );
    const named = charts.map(
      (plot, i) => charts.length > 1 && figure(section.charts[i].name, plot),
    );
    fill(body, charts.length > 1 ? grid(2, named) : charts);
  };
  const kinds = section.charts.every(each => each.total) ? ['Each row', 'Running total'] : [''];
  return card('Forecast', el('div.bar', keys, tabs(kinds, 0, show)), body, note(section.note));
}

function forecastChart({time, interval, lastRow, charts}, {name, past, future}, linked) {
  const both = key => [...past[key], ...future[key]];
  const {x, xAxis, title} = timeLine(time, both('row'), both('position'));
  const ahead = values => [...past.row.map(() => null), ...values];
  const digits = digitsFor(both('value'));
  const hover = ({index}) => {
    const step = index - past.row.length;
    return step < 0
      ? [title(index), ['Value', formatNumber(past.value[index], digits) ?? 'missing']]
      : [
          title(index),
          ['Rows ahead', formatNumber(future.row[step] - lastRow)],
          ['Forecast', formatNumber(future.value[step], digits)],
          [interval, formatInterval(future.lower[step], future.upper[step], digits)],
        ];
  };
  return chart({
    x,
    xAxis,
    yAxis: linearAxis(charts.length > 1 ? null : shortened(name, 30), both('value')),
    height: charts.length > 1 ? 220 : 300,
    bands: [{lower: ahead(future.lower), upper: ahead(future.upper), colour: COLOURS.orangeBand}],
    lines: [
      {values: [...past.value, ...future.row.map(() => null)], colour: COLOURS.ink, width: 1.5},
      {values: ahead(future.value), colour: COLOURS.orange, width: 2},
    ],
    under: pen => {
      const now = past.row.length;
      if (now > 0) {
        drawRule(pen, pen.x((x[now - 1] + x[now]) / 2), COLOURS.zero);
      }
    },
    hover,
    linked,
  });
}
