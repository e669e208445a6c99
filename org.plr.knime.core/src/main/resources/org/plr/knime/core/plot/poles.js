// Poles in the unit circle.

const POLE_MARKERS = [
  ['circle', COLOURS.blue],
  ['square', COLOURS.orange],
  ['diamond', COLOURS.green],
];

function polesSection(section) {
  const poles = section.channels.flatMap(({label, poles: own}, index) =>
    own.map(pole => ({...pole, label, marker: POLE_MARKERS[index]})),
  );
  const keys = legend(
    section.channels.map(
      ({label, poles: own}, index) => own.length && [...POLE_MARKERS[index], label],
    ),
  );
  const reach = [-1.08, 1.08];
  const hover = ({left, top, pen}) => {
    const distance = pole => Math.hypot(pen.x(pole.real) - left, pen.y(pole.imaginary) - top);
    const least = Math.min(...poles.map(distance));
    const near = poles.filter(pole => distance(pole) === least);
    return (
      least < 14 && [
        `Pole ${near[0].name}`,
        ['In rows', near[0].words],
        ...near.map(pole => [
          pole.label,
          pole.repeats === 1 ? 'once' : `${formatNumber(pole.repeats)} times`,
        ]),
      ]
    );
  };
  const circle = chart({
    x: reach,
    xAxis: linearAxis('Real part'),
    yAxis: linearAxis('Imaginary part'),
    xRange: reach,
    yRange: reach,
    lines: [{values: [0, 0], colour: COLOURS.zero, width: 1, points: false}],
    under: drawUnitCircle,
    over: pen =>
      poles.forEach(pole =>
        drawMarker(pen, ...pole.marker, pen.x(pole.real), pen.y(pole.imaginary)),
      ),
    hover,
  });
  return card(
    section.title,
    null,
    el(
      'div.split',
      el('div.stack', circle, keys, note(section.note)),
      el('div.stack', table(section.table), note(section.tableNote)),
    ),
  );
}

function drawUnitCircle({canvas, x, y, height}) {
  canvas.beginPath();
  canvas.ellipse(x(0), y(0), x(1) - x(0), y(0) - y(1), 0, 0, 2 * Math.PI);
  canvas.strokeStyle = COLOURS.muted;
  canvas.lineWidth = 1;
  canvas.stroke();
  canvas.fillStyle = COLOURS.zero;
  canvas.fillRect(Math.round(x(0)), 0, 1, height);
}
