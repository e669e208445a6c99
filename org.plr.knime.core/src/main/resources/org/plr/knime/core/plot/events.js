// Events: their marks on a chart, and their list.

const EVENT_COLOURS = {band: 'rgba(204, 121, 167, 0.22)', line: '#a8447e'};
const EVENTS_UNFOLDED = 6;

/** The x value of a row, or of the last one before it that a chart has. */
function placeOfRow(x, rows, row) {
  return x[
    Math.max(
      0,
      rows.findLastIndex(each => each <= row),
    )
  ];
}

/** Shows some rows, with a margin, on the charts that zoom together. */
function zoomToRows(linked, x, rows, start, end) {
  const margin = Math.max(40, end - start);
  const range = [start - margin, end + margin].map(row => placeOfRow(x, rows, row));
  linked.forEach(show => show(padded(range, 0.012)));
}

/** Shades each event, and names it where there is room before the next. */
function markEvents(pen, x, rows, events) {
  const left = row => pen.x(placeOfRow(x, rows, row));
  const {canvas} = pen;
  canvas.textAlign = 'left';
  canvas.textBaseline = 'top';
  canvas.font = '11px system-ui, sans-serif';
  let free = -Infinity;
  events.forEach((event, index) => {
    const start = left(event.start);
    canvas.fillStyle = EVENT_COLOURS.band;
    canvas.fillRect(start, 0, left(event.end) - start, pen.height);
    drawRule(pen, start, EVENT_COLOURS.line);
    const next = index + 1 < events.length ? left(events[index + 1].start) : Infinity;
    const width = canvas.measureText(event.kind).width;
    const at = start + width + 3 > pen.width ? start - width - 3 : start + 3;
    if (at > free && at + width + 3 < next && start < pen.width) {
      canvas.fillText(event.kind, at, 2);
      free = at + width + 3;
    }
    free = Math.max(free, start);
  });
}

/** Open events first, then the latest. Calls zoom, if given, with the one that is clicked. */
function eventList({list, note: remark}, named, zoom) {
  if (!list.length) {
    return null;
  }
  const movers = list.some(event => event.movedFirst);
  const head = [
    ['Alarm at', 'The row that raised the alarm'],
    named && ['Column', ''],
    ['Kind', 'What the event turned out to be'],
    ['Size', ''],
    ['Rows', 'From the alarm to the last unusual row'],
    movers && ['Moved first', 'The column or driver whose unusual move came first'],
  ].filter(Boolean);
  const cells = event =>
    [
      zoom ? button('button.link', withWholeDates(event.when), () => zoom(event)) : event.when,
      named && event.name,
      el('span', event.kind, event.open && [' ', badge('alarm', 'open')]),
      event.size,
      formatNumber(event.end - event.start + 1) + (event.open ? ' so far' : ''),
      movers && event.movedFirst,
    ].filter(cell => cell !== false);
  const rows = [...list].sort((a, b) => b.open - a.open || b.start - a.start).map(cells);
  const rest = rows.length > EVENTS_UNFOLDED + 2 ? rows.splice(EVENTS_UNFOLDED) : [];
  return el(
    'div.stack',
    table({head, rows}),
    rest.length && fold(`${rest.length} more events`, () => [table({head, rows: rest})]),
    note(remark),
  );
}
