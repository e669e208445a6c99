// Each column against its prediction, with anomalies, events and the forecast.

const EVENT_COLOURS = {band: 'rgba(204, 121, 167, 0.22)', line: '#a8447e'};

function seriesSection(section) {
  const linked = [];
  const any = test => section.charts.some(test);
  const keys = legend([
    any(each => each.trace) && ['line', COLOURS.grey, 'Value'],
    any(each => each.trace) && ['line', COLOURS.blue, 'Predicted'],
    any(each => each.trace) && ['area', COLOURS.blueBand, section.interval],
    any(each => each.trace?.anomalies.length) && ['circle', COLOURS.vermilion, 'Anomaly'],
    section.events.list.length && ['area', EVENT_COLOURS.band, 'Event'],
    any(each => each.forecast) && ['line', COLOURS.orange, 'Forecast'],
    any(each => each.forecast && !each.trace) && ['area', COLOURS.orangeBand, section.interval],
    any(each => each.trace?.warmUp.length) && ['area', COLOURS.shade, 'Warm-up'],
  ]);
  const charts = section.charts.map((column, index) =>
    seriesChart(section, column, eventsOf(section, index), linked),
  );
  return card(
    section.title,
    el('div.bar', keys, forecastButton(section, linked)),
    ...charts,
    note(section.note),
    eventList(section),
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

function seriesChart(section, {name, trace: given, forecast: ahead}, events, linked) {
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
          ['Event', events.find(each => each.start <= rows[i] && rows[i] <= each.end)?.kind],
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
    under: pen => {
      shadeRuns(pen, x, warmUp);
      markEvents(pen, x, trace.row, events);
    },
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

function eventsOf(section, column) {
  return section.events.list.filter(event => event.column === column);
}

/** Shades each event, and names it where there is room before the next. */
function markEvents(pen, x, rows, events) {
  const left = row => pen.x(x[Math.max(0, rows.findLastIndex(each => each <= row))]);
  const {canvas} = pen;
  canvas.textAlign = 'left';
  canvas.textBaseline = 'top';
  canvas.font = '11px system-ui, sans-serif';
  events.forEach((event, index) => {
    const start = left(event.start);
    canvas.fillStyle = EVENT_COLOURS.band;
    canvas.fillRect(start, 0, left(event.end) - start, pen.height);
    canvas.fillStyle = EVENT_COLOURS.line;
    canvas.fillRect(start - 0.5, 0, 1, pen.height);
    const next = index + 1 < events.length ? left(events[index + 1].start) : Infinity;
    if (start + canvas.measureText(event.kind).width + 6 < next) {
      canvas.fillText(event.kind, start + 3, 2);
    }
  });
}

function eventList(section) {
  const {list, note: remark} = section.events;
  if (!list.length) {
    return null;
  }
  const when = ({column, start}) => {
    const trace = section.charts[column]?.trace;
    const index = trace?.row.indexOf(start) ?? -1;
    return index < 0 ? `row ${formatNumber(start)}` : stamp(section, start, trace.position[index]);
  };
  const movers = list.some(event => event.movedFirst);
  const head = [
    ['Alarm at', 'The row that raised the alarm'],
    ['Column', ''],
    ['Kind', 'What the event turned out to be'],
    ['Size', ''],
    ['Rows', 'From the alarm to the last unusual row'],
    movers && ['Moved first', 'The column or driver whose unusual move came first'],
  ];
  const cells = event => [
    when(event),
    event.name,
    event.kind,
    event.size,
    formatNumber(event.end - event.start + 1) + (event.open ? ' so far' : ''),
    movers && event.movedFirst,
  ];
  const rows = list.map(event => cells(event).filter(Boolean));
  return el('div', table({head: head.filter(Boolean), rows}), note(remark));
}
