// Each column against its prediction, with anomalies and events.

function seriesSection(section) {
  const linked = [];
  const any = test => section.charts.some(test);
  const keys = legend([
    any(each => each.value) && ['line', COLOURS.ink, 'Value'],
    any(each => each.predicted) && ['line', COLOURS.blue, 'Predicted'],
    any(each => each.predicted) && ['area', COLOURS.blueBand, section.interval],
    any(each => each.anomalies?.length) && ['circle', COLOURS.vermilion, 'Anomaly'],
    section.events.list.length && ['area', EVENT_COLOURS.band, 'Event'],
    section.screened.list.some(each => !each.shift) && ['area', SET_ASIDE_SHADE, 'Set aside'],
    section.screened.list.some(each => each.shift) && ['dashes', COLOURS.green, 'Level shift'],
    any(each => each.warmUp?.length) && ['area', COLOURS.shade, 'Warm-up'],
  ]);
  const charts = section.charts.map((trace, column) => seriesChart(section, trace, column, linked));
  const zoom = ({start, end, column}) => {
    const {row, position} = section.charts[Math.max(0, column)];
    const {x} = timeLine(section.time, row, position);
    zoomToRows(linked, x, row, start, end);
  };
  const listed = section.events.list.filter(event => event.listed);
  const events = eventList(
    {...section.events, list: listed},
    charts.length > 1,
    charts.length > 0 && zoom,
  );
  // Below many charts, the list would be out of sight.
  const content =
    charts.length > 2 ? [events, grid(charts.length > 4 ? 3 : 2, charts)] : [...charts, events];
  return card(
    'History and alarms',
    keys,
    ...content,
    screenedList(section.screened, zoom),
    note(section.note),
  );
}

function seriesChart(section, trace, column, linked) {
  const {name, row} = trace;
  const screened = section.screened.list.filter(each => each.column === column);
  const value = realValues(row, trace.value, screened);
  if (!value.some(each => each != null)) {
    return note(`${name} has no values to show.`);
  }
  const none = row.map(() => null);
  const {predicted = none, lower = none, upper = none} = trace;
  const anomalies = (trace.anomalies ?? []).filter(i => value[i] != null);
  const {x, xAxis, title} = timeLine(section.time, row, trace.position);
  const events = section.events.list.filter(event => event.charts.includes(column));
  const warmUp = new Set(trace.warmUp);
  // Early intervals can be vast; drawn, they would flatten everything else.
  const trusted = values => values.map((each, index) => (warmUp.has(index) ? null : each));
  const digits = digitsFor(value);
  const hover = ({index, left, top, pen}) => {
    const distance = i => Math.hypot(pen.x(x[i]) - left, pen.y(value[i]) - top);
    const near = anomalies.filter(each => distance(each) < 10);
    const i = near.sort((a, b) => distance(a) - distance(b))[0] ?? index;
    return [
      title(i),
      ['Value', formatNumber(trace.value[i], digits) ?? 'missing'],
      ['Predicted', formatNumber(predicted[i], digits)],
      [section.interval, formatInterval(lower[i], upper[i], digits)],
      ['Flag', anomalies.includes(i) ? 'anomaly' : warmUp.has(i) && 'warm-up'],
      ['Event', events.find(each => each.start <= row[i] && row[i] <= each.end)?.kind],
      ['In hindsight', screened.find(each => each.start <= row[i] && row[i] <= each.end)?.reason],
    ];
  };
  const several = section.charts.length > 1;
  const plot = chart({
    x,
    xAxis,
    yAxis: linearAxis(several ? null : shortened(name, 30), value),
    height: several ? 200 : 290,
    bands: [{lower: trusted(lower), upper: trusted(upper), colour: COLOURS.blueBand}],
    lines: [
      {values: trusted(predicted), colour: COLOURS.blue, width: 1.25, points: false},
      {values: value, colour: COLOURS.ink, width: 1},
    ],
    under: pen => {
      shadeRuns(pen, x, warmUp);
      markEvents(pen, x, row, events);
      markScreened(pen, x, row, screened);
    },
    over: pen => {
      markLonePredictions(pen, x, trusted(predicted), lower, upper);
      anomalies.forEach(i =>
        drawMarker(pen, 'circle', COLOURS.vermilion, pen.x(x[i]), pen.y(value[i])),
      );
    },
    hover,
    linked,
  });
  return several ? figure(name, plot, note(trace.note)) : el('div', plot, note(trace.note));
}

/** A single new row has no neighbour for a line or a band, so it gets a bar. */
function markLonePredictions(pen, x, predicted, lower, upper) {
  predicted.forEach((value, i) => {
    if (value != null && predicted[i - 1] == null && predicted[i + 1] == null) {
      const [top, bottom] = [upper[i], lower[i]].map(end => pen.y(end ?? value));
      pen.canvas.fillStyle = COLOURS.blueBand;
      pen.canvas.fillRect(pen.x(x[i]) - 5, top, 10, bottom - top);
      pen.canvas.fillStyle = COLOURS.blue;
      pen.canvas.fillRect(pen.x(x[i]) - 5, pen.y(value) - 1, 10, 2);
    }
  });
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
