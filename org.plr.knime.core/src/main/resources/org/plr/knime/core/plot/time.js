// The time axis. Stamps are wall-clock milliseconds since 1970, and are handled as UTC throughout:
// the viewer's own zone has hours that are skipped or repeated.

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const MONTH = 30 * DAY;
const YEAR = 12 * MONTH;
const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const TIME_STEPS = [
  [1, [1, 2, 5, 10, 20, 50, 100, 200, 500]],
  [1000, [1, 2, 5, 10, 15, 30]],
  [MINUTE, [1, 2, 5, 10, 15, 30]],
  [HOUR, [1, 2, 3, 6, 12]],
  [DAY, [1, 2, 3, 7, 14]],
  [MONTH, [1, 2, 3, 6]],
  [YEAR, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]],
].flatMap(([unit, counts]) => counts.map(count => unit * count));

/** Has no ticks closer than the points of x are, so that months are not labelled by days. */
function dateAxis(x, hasDates) {
  const gaps = x.map((each, i) => each - x[i - 1]).filter(gap => gap > 0);
  const closest = Math.min(extent(gaps)[0], YEAR);
  const incrs = TIME_STEPS.filter(step => step >= 0.9 * closest);
  const splits = (plot, index, low, high, step) => timeTicks(low, high, step);
  const values = (plot, ticks, index, space, step) => {
    const lines = ticks.map(tick => tickLines(tick, step, hasDates));
    return lines.map(([first, second], i) =>
      second && second !== lines[i - 1]?.[1] ? `${first}\n${second}` : first,
    );
  };
  return {
    label: null,
    toPlot: value => value,
    options: {incrs, splits, values, size: 40, space: 60, lineGap: 1.2},
  };
}

function timeTicks(low, high, step) {
  const ticks = [];
  if (step >= MONTH) {
    const months = step / MONTH;
    const year = Math.floor((new Date(low).getUTCFullYear() * 12) / months) * months;
    for (let month = year; !(ticks.at(-1) > high); month += months) {
      ticks.push(new Date(0).setUTCFullYear(0, month));
    }
  } else {
    const monday = step >= 7 * DAY ? 4 * DAY : 0;
    for (let tick = Math.ceil((low - monday) / step) * step + monday; tick <= high; tick += step) {
      ticks.push(tick);
    }
  }
  return ticks.filter(tick => tick >= low && tick <= high);
}

/** A tick's label, and what stands below it when that changes. */
function tickLines(tick, step, hasDates) {
  const time = new Date(tick);
  const year = String(time.getUTCFullYear());
  const month = MONTH_NAMES[time.getUTCMonth()];
  if (step >= MONTH) {
    return step >= YEAR ? [year] : [month, year];
  } else if (step >= DAY && hasDates) {
    return [`${time.getUTCDate()} ${month}`, year];
  }
  const [date, clock] = time.toISOString().split('T');
  return [clock.slice(0, step >= MINUTE ? 5 : step >= 1000 ? 8 : 12), hasDates && date];
}

/**
 * The x values, the axis and each point's title for some rows. A chart needs ascending places, so a
 * row out of order is drawn at the latest time so far; if there are many, the axis counts rows.
 */
function timeLine(time, rows, positions) {
  let latest = -Infinity;
  const x = positions.map(position => (latest = Math.max(latest, position)));
  const late = positions.filter((position, index) => position < x[index]).length;
  const title = index => stamp(time, rows[index], positions[index]);
  if (time.axis === 'row' || late > positions.length / 20) {
    return {x: rows, xAxis: countAxis('Row'), title};
  }
  const xAxis =
    time.axis === 'calendar' ? dateAxis(x, time.hasDates) : numberAxis(shortened(time.label, 60));
  return {x, xAxis: {...xAxis, rests: rests(rows, x)}, title};
}

/** The stretches, such as a shop's nights, in which an evenly spaced series has no rows. */
function rests(rows, x) {
  const neighbours = [...x.keys()].filter(i => rows[i] - rows[i - 1] === 1);
  const steps = neighbours.map(i => x[i] - x[i - 1]).sort((a, b) => a - b);
  const usual = steps[steps.length >> 1];
  const even = usual > 0 && steps.filter(step => step === usual).length > 0.6 * steps.length;
  return neighbours.filter(i => even && x[i] - x[i - 1] > 4 * usual).map(i => [x[i - 1], x[i]]);
}

function stamp({axis, hasDates}, row, position) {
  const number = `row ${formatNumber(row)}`;
  if (axis !== 'calendar') {
    return axis === 'row' ? number : `${Number(position.toPrecision(12))}, ${number}`;
  }
  const [date, time] = new Date(position).toISOString().split('T');
  const clock = time.replace(/(:00)?\.000Z$|Z$/, '');
  return `${!hasDates ? clock : clock === '00:00' ? date : `${date} ${clock}`}, ${number}`;
}
