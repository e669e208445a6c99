// Rows that forecasts and responses set aside, and level shifts: their marks and their list.

const SET_ASIDE_SHADE = 'rgba(0, 158, 115, 0.16)';

/** The values without codes and nonsense, which would flatten the real ones. */
function realValues(rows, values, screened) {
  const unreal = screened.filter(each => each.unreal);
  return values.map((value, i) =>
    unreal.some(({start, end}) => start <= rows[i] && rows[i] <= end) ? null : value,
  );
}

function markScreened(pen, x, rows, screened) {
  const {canvas, height} = pen;
  for (const {start, end, shift} of screened.filter(each => each.end >= rows[0])) {
    const [left, right] = [start, end].map(row => pen.x(placeOfRow(x, rows, row)));
    if (shift) {
      canvas.fillStyle = COLOURS.green;
      for (let top = 0; top < height; top += 8) {
        canvas.fillRect(Math.round(left) - 1, top, 2, 4);
      }
    } else {
      canvas.fillStyle = SET_ASIDE_SHADE;
      canvas.fillRect(left - 1.5, 0, right - left + 3, height);
      canvas.fillStyle = COLOURS.green;
      canvas.fillRect(left - 1.5, height - 6, right - left + 3, 6);
    }
  }
}

/** Calls zoom with the entry that is clicked. */
function screenedList({list, title, note: remark}, zoom) {
  const named = list.some(each => each.column !== 0);
  const head = [['From', ''], named && ['Column', ''], ['Why', ''], ['Rows', '']].filter(Boolean);
  const cells = each =>
    [
      button('button.link', withWholeDates(each.when), () => zoom(each)),
      named && each.name,
      each.reason,
      each.shift ? '' : formatNumber(each.end - each.start + 1),
    ].filter(cell => cell !== false);
  return list.length && fold(title, () => [note(remark), table({head, rows: list.map(cells)})]);
}
