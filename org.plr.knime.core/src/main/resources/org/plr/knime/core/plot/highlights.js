// The figures that a page opens with, and its warnings.

const WARNINGS_UNFOLDED = 3;

function highlightsSection({tiles, warnings}) {
  const tile = ({label, value, detail, urgent}) =>
    el(urgent ? 'div.tile.urgent' : 'div.tile', note(label), el('p.figure', value), note(detail));
  return el(
    'div.lead',
    tiles.length && el(tiles.length > 5 ? 'div.tiles.many' : 'div.tiles', tiles.map(tile)),
    warningList(warnings),
  );
}

function warningList(warnings) {
  if (!warnings?.length) {
    return null;
  }
  const list = some =>
    el(
      'ul',
      some.map(warning => el('li', warning)),
    );
  const rest = warnings.length > WARNINGS_UNFOLDED + 1 ? warnings.slice(WARNINGS_UNFOLDED) : [];
  return el(
    'div.warnings',
    list(warnings.slice(0, warnings.length - rest.length)),
    rest.length && fold(`${rest.length} more warnings`, () => [list(rest)]),
  );
}
