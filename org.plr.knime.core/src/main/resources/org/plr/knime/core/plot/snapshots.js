// The impulse response over time: one line a snapshot, and the same numbers as a map.

function snapshotsSection(section) {
  const moments = section.rows.map((row, index) =>
    [section.times[index], `row ${formatNumber(row)}`].filter(Boolean).join(', '),
  );
  const body = el('div.halves');
  const show = index => {
    const curves = section.pairs[index].curves.map(curve => curve.value);
    const lags = Array.from(
      {length: Math.max(1, ...curves.map(curve => curve.length))},
      (unused, lag) => lag,
    );
    const full = curves.map(curve => lags.map(lag => curve[lag] ?? null));
    body.replaceChildren(
      snapshotLines(lags, full, moments),
      snapshotMap(lags, full, moments, section.rows),
    );
  };
  const pairs = chooser(
    'Response',
    section.pairs.map(pair => pair.title),
    show,
  );
  return card('Impulse response over time', pairs, body, note(section.note));
}

function snapshotLines(lags, curves, moments) {
  const colour = index =>
    rampColour(ORDERED_RAMP, curves.length > 1 ? index / (curves.length - 1) : 1);
  const hover = ({index: lag, top, pen}) => {
    const distances = curves.map(curve => Math.abs(pen.y(curve[lag]) - top));
    const nearest = distances.lastIndexOf(Math.min(...distances));
    return [
      moments[nearest],
      ['Lag', String(lag)],
      ['Response', formatNumber(curves[nearest][lag])],
    ];
  };
  const plot = chart({
    x: lags,
    xAxis: countAxis('Lag (rows)'),
    yAxis: linearAxis('Response', ...curves),
    yKeeps: 0,
    height: 280,
    lines: curves.map((values, index) => ({
      values,
      colour: colour(index),
      width: 1.25,
      points: false,
    })),
    hover,
  });
  return el('div.stack', plot, rampLegend(ORDERED_RAMP, moments[0], moments.at(-1)));
}

function snapshotMap(lags, curves, moments, rows) {
  const [low, high] = extent(...curves);
  const size = Math.max(-low, high) || 1;
  // A snapshot stands for the rows since the one before it.
  const starts = [Math.max(0, rows[0] - ((rows[1] ?? 2 * rows[0]) - rows[0])), ...rows];
  const under = pen =>
    curves.forEach((curve, moment) =>
      curve.forEach((value, lag) => {
        const [left, top] = [pen.x(starts[moment]), pen.y(lag + 0.5)].map(Math.floor);
        pen.canvas.fillStyle = rampColour(DIVERGING_RAMP, 0.5 + value / size / 2);
        pen.canvas.fillRect(
          left,
          top,
          Math.ceil(pen.x(rows[moment])) - left,
          Math.ceil(pen.y(lag - 0.5)) - top,
        );
      }),
    );
  const hover = ({left, top, pen}) => {
    const moment = rows.findIndex(row => pen.x(row) >= left);
    const lag = lags.findIndex(each => pen.y(each + 0.5) <= top);
    return (
      moment >= 0 &&
      lag >= 0 && [
        moments[moment],
        ['Lag', String(lag)],
        ['Response', formatNumber(curves[moment][lag])],
      ]
    );
  };
  const xRange = [starts[0], rows.at(-1)];
  const plot = chart({
    x: xRange,
    xAxis: countAxis('Row'),
    yAxis: countAxis('Lag (rows)'),
    xRange,
    yRange: [-0.5, lags.length - 0.5],
    height: 280,
    lines: [{values: [0, 0], colour: 'transparent', points: false}],
    under,
    hover,
  });
  return el(
    'div.stack',
    plot,
    rampLegend(DIVERGING_RAMP, formatNumber(-size, 2), formatNumber(size, 2)),
  );
}
