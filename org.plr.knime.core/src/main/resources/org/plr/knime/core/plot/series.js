// Each column against its prediction, with anomalies and the forecast.

function seriesSection(section) {
  const linked = [];
  const any = test => section.charts.some(test);
  const keys = legend([
    any(each => each.trace) && ['line', COLOURS.grey, 'Value'],
    any(each => each.trace) && ['line', COLOURS.blue, 'Predicted'],
    any(each => each.trace) && ['area', COLOURS.blueBand, section.interval],
    any(each => each.trace?.anomalies.length) && ['circle', COLOURS.vermilion, 'Anomaly'],
    any(each => each.forecast) && ['line', COLOURS.orange, 'Forecast'],
    any(each => each.forecast && !each.trace) && ['area', COLOURS.orangeBand, section.interval],
    any(each => each.trace?.warmUp.length) && ['area', COLOURS.shade, 'Warm-up'],
  ]);
  const charts = section.charts.map(column => seriesChart(section, column, linked));
  return card(
    section.title,
    el('div.bar', keys, forecastButton(section, linked)),
    ...charts,
    note(section.note),
  );
}

/** After a long series the forecast is a speck; this zooms to it and the rows just before. */
function forecastButton(section, linked) {
  const column = section.charts.find(each => each.trace && each.forecast);
  if (!column) {
    return null;
  }
  const {x} = timeLine(section, column.trace, column.forecast);
  const horizon = column.forecast.x.at(-1);
  const first = x[column.trace.row.length];
  const rowWidth = (x.at(-1) - first) / (horizon - 1) || first - x[column.trace.row.length - 1];
  const start = first - Math.max(30, 4 * horizon) * rowWidth;
  const button = el('button', 'Zoom to forecast');
  button.addEventListener('click', () =>
    linked.forEach(zoom => zoom(padded([start, x.at(-1)], 0.012))),
  );
  return start > x[0] ? button : null;
}

function seriesChart(section, {name, trace: given, forecast: ahead}, linked) {
  const trace = given ?? {
    row: [],
    position: [],
    value: [],
    predicted: [],
    lower: [],
    upper: [],
    anomalies: [],
    warmUp: [],
  };
  const forecast = ahead ?? {x: [], position: [], value: [], lower: [], upper: []};
  if (![trace.value, forecast.value].flat().some(value => value != null)) {
    return note(`${name} has no values to show.`);
  }
  const past = values => [...values, ...forecast.x.map(() => null)];
  const future = values => [...trace.row.map(() => null), ...values];
  const {x, xAxis, rows, positions} = timeLine(section, trace, forecast);
  const [warmUp, anomalies] = [new Set(trace.warmUp), new Set(trace.anomalies)];
  // Early intervals can be vast; drawn, they would flatten everything else.
  const trusted = values => past(values.map((value, index) => (warmUp.has(index) ? null : value)));
  const digits = digitsFor([...trace.value, ...forecast.value]);
  const hover = ({index, left, top, pen}) => {
    const distance = i => Math.hypot(pen.x(x[i]) - left, pen.y(trace.value[i]) - top);
    const i =
      trace.anomalies
        .filter(each => distance(each) < 10)
        .sort((a, b) => distance(a) - distance(b))[0] ?? index;
    const step = i - trace.row.length;
    const title = stamp(section, rows[i], positions[i]);
    return step >= 0
      ? [
          title,
          ['Rows ahead', formatNumber(forecast.x[step])],
          ['Forecast', formatNumber(forecast.value[step], digits)],
          [section.interval, formatInterval(forecast.lower[step], forecast.upper[step], digits)],
        ]
      : [
          title,
          ['Value', formatNumber(trace.value[i], digits) ?? 'missing'],
          ['Predicted', formatNumber(trace.predicted[i], digits)],
          [section.interval, formatInterval(trace.lower[i], trace.upper[i], digits)],
          ['Flag', anomalies.has(i) ? 'anomaly' : warmUp.has(i) && 'warm-up'],
        ];
  };
  const several = section.charts.length > 1;
  const plot = chart({
    x,
    xAxis,
    yAxis: linearAxis(several ? 'Value' : shortened(name, 22), trace.value, forecast.value),
    height: several ? 220 : 290,
    bands: [
      {lower: trusted(trace.lower), upper: trusted(trace.upper), colour: COLOURS.blueBand},
      {lower: future(forecast.lower), upper: future(forecast.upper), colour: COLOURS.orangeBand},
    ],
    lines: [
      {values: past(trace.value), colour: COLOURS.grey, width: 1.75},
      {values: past(trace.predicted), colour: COLOURS.blue, width: 1, points: false},
      {values: future(forecast.value), colour: COLOURS.orange, width: 2},
    ],
    under: pen => shadeRuns(pen, x, warmUp),
    over: pen =>
      trace.anomalies.forEach(i =>
        drawMarker(pen, 'circle', COLOURS.vermilion, pen.x(x[i]), pen.y(trace.value[i])),
      ),
    hover,
    linked,
  });
  return several ? figure(name, plot, note(trace.note)) : el('div', plot, note(trace.note));
}

/**
 * A chart needs ascending places. A row out of order is drawn at the latest time so far; if there
 * are many, the axis counts rows instead.
 */
function timeLine({axis, timeLabel, hasDates, lastRow}, trace, forecast) {
  const rows = [...trace.row, ...forecast.x.map(step => lastRow + step)];
  const positions = [...trace.position, ...forecast.position];
  let latest = -Infinity;
  const x = positions.map(position => (latest = Math.max(latest, position)));
  const late = positions.filter((position, index) => position < x[index]).length;
  if (axis === 'row' || late > positions.length / 20) {
    return {rows, positions, x: rows, xAxis: countAxis('Row')};
  }
  const label = shortened(timeLabel, 60);
  return {
    rows,
    positions,
    x,
    xAxis: axis === 'calendar' ? dateAxis(label, hasDates) : numberAxis(label),
  };
}

function stamp({axis, hasDates}, row, position) {
  const number = `row ${formatNumber(row)}`;
  if (axis === 'row') {
    return number;
  }
  const [date, time] = axis === 'calendar' ? new Date(position).toISOString().split('T') : [];
  const clock = time?.replace(/(:00)?\.000Z$|Z$/, '');
  const text = !time ? position : !hasDates ? clock : clock === '00:00' ? date : `${date} ${clock}`;
  return `${text}, ${number}`;
}

/** Shades each run of neighbouring indexes. */
function shadeRuns(pen, x, indexes) {
  pen.canvas.fillStyle = COLOURS.shade;
  let start = 0;
  for (const index of indexes) {
    start = indexes.has(index - 1) ? start : pen.x(x[index]);
    if (!indexes.has(index + 1)) {
      pen.canvas.fillRect(start, 0, pen.x(x[index + 1] ?? x[index]) - start, pen.height);
    }
  }
}
