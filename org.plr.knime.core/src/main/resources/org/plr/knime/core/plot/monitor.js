// The joint score of several columns against its limit, and each fault's causes.

const FAULTS_UNFOLDED = 6;

function monitorSection({title, time, row, position, score, faults, note: remark}) {
  const {x, xAxis, title: when} = timeLine(time, row, position);
  const linked = [];
  // On a linear axis, a gross fault would press the limit against zero.
  const gross = extent(score)[1] > 20;
  const plot = chart({
    x,
    xAxis,
    yAxis: gross ? logarithmicAxis('Score', 0.1) : linearAxis('Score'),
    yCovers: gross ? [] : [0, 1.1],
    height: 260,
    lines: [
      {values: score, colour: COLOURS.ink, width: 1},
      {values: row.map(() => 1), colour: COLOURS.vermilion, width: 1.5, points: false},
    ],
    under: pen => markEvents(pen, x, row, faults),
    hover: ({index}) => [
      when(index),
      ['Score', formatNumber(score[index], 3) ?? 'none'],
      ['Fault', faults.find(each => each.start <= row[index] && row[index] <= each.end)?.kind],
    ],
    linked,
  });
  const keys = legend([
    ['line', COLOURS.ink, 'Score'],
    ['line', COLOURS.vermilion, 'Limit'],
    faults.length && ['area', EVENT_COLOURS.band, 'Fault'],
  ]);
  const boxes = some =>
    grid(
      3,
      some.map(fault => faultBox(fault, () => zoomToRows(linked, x, row, fault.start, fault.end))),
    );
  const latest = [...faults].reverse();
  const earlier = latest.splice(FAULTS_UNFOLDED);
  return card(
    title,
    keys,
    plot,
    latest.length && boxes(latest),
    earlier.length && fold('Earlier faults', () => [boxes(earlier)]),
    note(remark),
  );
}

function faultBox({when, start, end, open, peak, causes}, zoom) {
  const rows = end - start + 1;
  const length = `${formatNumber(rows)} ${rows === 1 ? 'row' : 'rows'}${open ? ' so far' : ''}`;
  return el(
    'div.fault',
    el('p', button('button.link', `Fault at ${when}`, zoom), open && [' ', badge('alarm', 'open')]),
    note(`${length}, highest score ${formatNumber(peak, 2)}. Contributions:`),
    el(
      'div.causes',
      causes.map(({name, share}) => [
        el('span', name),
        meter(share),
        el('span', `${Math.round(100 * share)}%`),
      ]),
    ),
  );
}
