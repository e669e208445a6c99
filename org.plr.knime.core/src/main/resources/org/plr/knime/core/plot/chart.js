// The one chart that every section uses: uPlot with labelled axes, hover and zoom.

const FONT = '12px system-ui, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';
const WIDE = 600;
const DIGIT_WIDTH = 7.4;
const tooltip = Object.assign(el('div.tooltip'), {hidden: true});

/**
 * Makes an element that draws itself once it has a width, and again when that changes.
 *
 * spec.x           ascending values
 * spec.xAxis/yAxis from scales.js or time.js
 * spec.lines       [{values, colour, width, points}]
 * spec.bands       [{lower, upper, colour}]
 * spec.xRange      what is shown before any zoom; by default all of x
 * spec.yRange      fixes the y axis and lets the reader zoom it too; otherwise it fits the data
 * spec.yKeeps      a value, such as 0, that stays in view and is marked by a line
 * spec.yCovers     further values that stay in view
 * spec.height      in pixels; left out for a square
 * spec.under/over  draw below or above the lines, given a pen
 * spec.hover       gives [title, ...[label, text]] for the cursor's {index, x, y, pen}, or null
 * spec.linked      an array shared by the charts that zoom together
 */
function chart(spec) {
  const host = el('div.chart');
  host.setAttribute('role', 'img');
  host.setAttribute(
    'aria-label',
    `${spec.yAxis.label ?? 'Value'} against ${spec.xAxis.label ?? 'time'}`,
  );
  host.style.minHeight = `${spec.height ?? 200}px`;
  let plot = null;
  const observer = new ResizeObserver(() => {
    const width = host.clientWidth;
    if (!host.isConnected) {
      observer.disconnect();
      plot?.destroy();
    } else if (width > 0 && width !== plot?.width) {
      // Deferred, because a square chart changes the height that is being observed.
      setTimeout(() => {
        const size = {width, height: spec.height ?? width - 12};
        plot ? plot.setSize(size) : (plot = createPlot(spec, size, host));
      });
    }
  });
  observer.observe(host);
  return host;
}

function createPlot(spec, size, host) {
  const {lines = [], bands = [], xAxis, yAxis} = spec;
  const toPlot = values => values.map(value => (value == null ? null : yAxis.toPlot(value)));
  const edges = bands.flatMap(band => [band.upper, band.lower]);
  const data = [
    spec.x.map(xAxis.toPlot),
    ...[...edges, ...lines.map(line => line.values)].map(toPlot),
  ];
  const whole = spec.xRange ?? padded(extent(data[0]), 0.012);
  // Lines and bands break where values are missing, and where the series rests.
  const gaps = (self, series, first, last, missing) =>
    [
      ...missing,
      ...(xAxis.rests ?? []).map(rest => rest.map(end => self.valToPos(end, 'x', true))),
    ].sort((a, b) => a[0] - b[0]);
  const plot = new uPlot(
    {
      ...size,
      padding: [8, size.width > WIDE ? 28 : 20, 0, 0],
      legend: {show: false},
      cursor: {
        x: !spec.yRange,
        y: false,
        points: {show: false},
        drag: {x: true, y: Boolean(spec.yRange), setScale: false, dist: 4},
        bind: {dblclick: () => null},
      },
      scales: {
        x: {
          time: false,
          range: (self, low, high) => (self.scales.x.min == null ? whole : [low, high]),
        },
        y: spec.yRange
          ? {auto: false, min: spec.yRange[0], max: spec.yRange[1]}
          : {range: fitted(spec)},
      },
      axes: [
        axisOptions(xAxis, {size: 26, space: tickSpace}),
        axisOptions(yAxis, {size: tickWidth, space: size.height < 240 ? 22 : 32}),
      ],
      series: [
        {},
        ...edges.map(() => ({width: 0, stroke: 'transparent', points: {show: false}, gaps})),
        ...lines.map(line => ({...lineOptions(line), gaps})),
      ],
      bands: bands.map((band, index) => ({
        series: [2 * index + 1, 2 * index + 2],
        fill: band.colour,
      })),
      hooks: {
        drawAxes: [self => paint(self, spec, pen => drawBackground(pen, spec))],
        draw: [self => paint(self, spec, spec.over)],
        setCursor: [self => showTooltip(self, spec)],
      },
    },
    data,
    host,
  );
  addZoom(plot, spec, whole, host);
  host.plot = plot; // For tests and the browser's console.
  return plot;
}

function fitted({yKeeps, yCovers}) {
  return (plot, low, high) => padded(extent([low, high, yKeeps], yCovers), 0.06);
}

function axisOptions(axis, layout) {
  return {
    label: axis.label,
    font: FONT,
    labelFont: FONT,
    labelSize: 20,
    stroke: COLOURS.muted,
    gap: 4,
    grid: {stroke: COLOURS.grid, width: 1},
    ticks: {stroke: COLOURS.grid, width: 1, size: 4},
    ...layout,
    ...axis.options,
  };
}

function tickSpace(plot, index, low, high) {
  const longest = formatNumber(high, digitsFor([low, high]) - 3).length;
  return Math.max(plot.width > WIDE ? 64 : 44, 20 + DIGIT_WIDTH * longest);
}

function tickWidth(plot, labels) {
  // Wide charts stand above each other, where equal margins keep their rows in line.
  return Math.max(
    plot.width > WIDE ? 64 : 44,
    12 + DIGIT_WIDTH * Math.max(0, ...(labels ?? []).map(label => label.length)),
  );
}

/** Whether gaps are the rule, as where a historian stores a value only when it changes. */
function isSparse(values) {
  const known = value => value != null;
  const inner = values.slice(values.findIndex(known), values.findLastIndex(known));
  const gaps = inner.filter((value, i) => !known(value) && known(inner[i - 1])).length;
  return gaps > 3 && gaps > inner.filter(known).length / 10;
}

function lineOptions({values: all, colour, width = 1.5, points = true}) {
  // Points appear where there is room for them, and wherever a value has no neighbour to join.
  const alone = (plot, series, roomy) => {
    const values = plot.data[series];
    return roomy
      ? null
      : [...values.keys()].filter(
          i => values[i] != null && values[i - 1] == null && values[i + 1] == null,
        );
  };
  const marks = {size: 5, space: 9, width: 0, fill: colour, filter: alone};
  const spanGaps = isSparse(all);
  return {
    stroke: colour,
    width,
    spanGaps,
    pxAlign: 0,
    points: points && !spanGaps ? marks : {show: false},
  };
}

/** The canvas, with the places of values on it in CSS pixels from the corner of the plot area. */
function penOf(plot, spec) {
  return {
    canvas: plot.ctx,
    width: plot.bbox.width / uPlot.pxRatio,
    height: plot.bbox.height / uPlot.pxRatio,
    x: value => plot.valToPos(spec.xAxis.toPlot(value), 'x'),
    y: value => plot.valToPos(spec.yAxis.toPlot(value), 'y'),
  };
}

function paint(plot, spec, draw) {
  if (draw) {
    const {ctx, bbox} = plot;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, bbox.left, bbox.top);
    draw(penOf(plot, spec));
    ctx.restore();
  }
}

function drawBackground(pen, {under, yKeeps}) {
  under?.(pen);
  if (yKeeps != null) {
    pen.canvas.fillStyle = COLOURS.zero;
    pen.canvas.fillRect(0, Math.round(pen.y(yKeeps)), pen.width, 1);
  }
}

/** Draws a vertical line. */
function drawRule({canvas, height}, left, colour) {
  canvas.fillStyle = colour;
  canvas.fillRect(Math.round(left), 0, 1, height);
}

/** Draws the outline of a circle, square or diamond, as the legend shows it. */
function drawMarker({canvas}, shape, colour, left, top) {
  canvas.beginPath();
  if (shape === 'circle') {
    canvas.arc(left, top, 4.5, 0, 2 * Math.PI);
  } else if (shape === 'square') {
    canvas.rect(left - 5.5, top - 5.5, 11, 11);
  } else {
    [
      [0, -9],
      [9, 0],
      [0, 9],
      [-9, 0],
    ].forEach(([dx, dy]) => canvas.lineTo(left + dx, top + dy));
    canvas.closePath();
  }
  // A white rim keeps it visible on a dense series.
  Object.assign(canvas, {strokeStyle: '#fff', lineWidth: 4}).stroke();
  Object.assign(canvas, {strokeStyle: colour, lineWidth: 2}).stroke();
}

function showTooltip(plot, spec) {
  const {left, top, idx} = plot.cursor;
  const content =
    left >= 0 && idx != null && spec.hover({index: idx, left, top, pen: penOf(plot, spec)});
  tooltip.hidden = !content;
  if (content) {
    const [title, ...rows] = content;
    const given = rows.filter(row => row?.[1]);
    tooltip.replaceChildren(
      el('b', title),
      ...given.map(row =>
        el(
          'div',
          row.map(text => el('span', text)),
        ),
      ),
    );
    const corner = plot.over.getBoundingClientRect();
    const beside = (place, size, room) =>
      Math.max(0, place + 14 + size > room ? place - 14 - size : place + 14);
    const {clientWidth} = document.documentElement;
    tooltip.style.left = `${beside(corner.left + left, tooltip.offsetWidth, clientWidth)}px`;
    tooltip.style.top = `${beside(corner.top + top, tooltip.offsetHeight, innerHeight)}px`;
  }
}
