// Colours, number formats and axis scales.

// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS = {
  ink: '#39424c',
  grey: '#8b9199',
  muted: '#56616d',
  grid: '#eceff2',
  zero: '#9aa5b1',
  blue: '#0072b2',
  blueBand: 'rgba(86, 180, 233, 0.3)',
  orange: '#c77f00',
  orangeBand: 'rgba(230, 159, 0, 0.25)',
  green: '#009e73',
  vermilion: '#d55e00',
  shade: 'rgba(120, 130, 140, 0.14)',
};
const ORDERED_RAMP = ['#a5db36', '#35b779', '#21918c', '#31688e', '#440154'];
const DIVERGING_RAMP = ['#05508c', '#6db3dc', '#f7f7f7', '#f0a860', '#a63f00'];

/** The colour at a share, from 0 to 1, of the way along a ramp. */
function rampColour(ramp, share) {
  const place = Math.min(Math.max(share, 0), 1) * (ramp.length - 1);
  const below = Math.min(Math.floor(place), ramp.length - 2);
  const channel = (stop, start) => parseInt(ramp[stop].slice(start, start + 2), 16);
  const mix = start =>
    Math.round(
      channel(below, start) + (place - below) * (channel(below + 1, start) - channel(below, start)),
    );
  return `rgb(${[1, 3, 5].map(mix).join()})`;
}

function formatNumber(value, digits = 4) {
  if (value == null) {
    return null;
  }
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e15)
      ? value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e')
      : (value + 0).toLocaleString('en-US', {
          maximumSignificantDigits: Math.max(digits, Math.floor(Math.log10(size)) + 1),
        });
  return text.replaceAll('-', '−');
}

function formatInterval(lower, upper, digits) {
  return lower == null ? null : `${formatNumber(lower, digits)} to ${formatNumber(upper, digits)}`;
}

/** The least and greatest number in some arrays, or [0, 0] if they hold none. */
function extent(...arrays) {
  let low = Infinity;
  let high = -Infinity;
  for (const values of arrays) {
    for (const value of values ?? []) {
      if (value != null) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
  }
  return low <= high ? [low, high] : [0, 0];
}

function padded([low, high], share) {
  const margin = (high - low) * share || Math.abs(high) * 0.1 || 1;
  return [low - margin, high + margin];
}

/** Enough digits to tell apart the values of a series that lies far from zero. */
function digitsFor(values) {
  const [low, high] = extent(values);
  const offset = Math.max(-low, high) / (high - low);
  return Number.isFinite(offset)
    ? Math.min(15, 5 + Math.max(0, Math.round(Math.log10(offset))))
    : 6;
}

function tickLabels(ticks, step, useGrouping) {
  const [digits, power] = Number(step.toPrecision(3)).toExponential().split('e');
  const decimals = Math.min(20, Math.max(0, (digits.split('.')[1]?.length ?? 0) - power));
  const format = {useGrouping, minimumFractionDigits: decimals, maximumFractionDigits: decimals};
  return ticks.map(tick => (tick + 0).toLocaleString('en-US', format).replace('-', '−'));
}

// An axis is {label, toPlot, options}: toPlot maps a value to the number that uPlot draws.

/** Draws tiny and huge values in a power of ten, since uPlot finds no ticks for them. */
function linearAxis(label, ...arrays) {
  const [low, high] = extent(...arrays);
  const size = Math.max(-low, high);
  const ordinary =
    size === 0 || (size >= 1e-3 && (size < 1e6 || (size < 1e12 && high - low < size / 100)));
  const power = ordinary ? 0 : Math.max(-306, 3 * Math.floor(Math.log10(size) / 3));
  const raised = String(power).replace(/./g, sign => '⁰¹²³⁴⁵⁶⁷⁸⁹'[sign] ?? '⁻');
  const factor = {6: 'millions', 9: 'billions'}[power] ?? `× 10${raised}`;
  const unit = Number(`1e${power}`);
  return {
    label: power === 0 ? label : label ? `${label} (${factor})` : factor,
    toPlot: value => value / unit,
    options: {values: (plot, ticks, index, space, step) => tickLabels(ticks, step, true)},
  };
}

/** Values at or below the floor, such as a band that reaches zero, are drawn at the floor. */
function logarithmicAxis(label, floor) {
  const splits = (plot, index, low, high) => {
    const stride = Math.ceil((high - low) / 7);
    const multiples = high - low < 1 ? [1, 1.5, 2, 3, 5, 7] : high - low < 2.5 ? [1, 2, 5] : [1];
    const ticks = [];
    for (let power = Math.floor(low); power <= high; power += stride) {
      ticks.push(...multiples.map(multiple => power + Math.log10(multiple)));
    }
    return ticks.filter(tick => tick >= low && tick <= high);
  };
  return {
    label,
    toPlot: value => Math.log10(Math.max(value, floor)),
    options: {splits, values: (plot, ticks) => ticks.map(tick => formatNumber(10 ** tick, 2))},
  };
}

/** For lags and row numbers, which have nothing between whole numbers. */
function countAxis(label) {
  const incrs = Array.from({length: 45}, (unused, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));
  return {...linearAxis(label), options: {...linearAxis(label).options, incrs}};
}

/** For a time column that holds plain numbers, often years, which take no thousands separator. */
function numberAxis(label) {
  const values = (plot, ticks, index, space, step) => tickLabels(ticks, step, false);
  return {label, toPlot: value => value, options: {values}};
}

/** For changes in percent, which carry their sign. */
function percentAxis() {
  const values = (plot, ticks, index, space, step) =>
    tickLabels(ticks, step, true).map((label, i) => `${ticks[i] > 0 ? '+' : ''}${label}%`);
  return {label: null, toPlot: value => value, options: {values}};
}
