// The table of all groups, those that need attention first.

const OVERVIEW_ROWS = 25;

/** Calls open with a group's place in the list. */
function overviewPage({highlights, columns, note: order}, label, groups, open) {
  const places = [...columns[0].values.keys()];
  const greatest = columns.map(({values}) => extent(values)[1]);
  const cell = (place, {values, tone}, column) => {
    const value = values[place];
    const text = formatNumber(value, 3) ?? '–';
    if (tone === 'bar') {
      return el('span.measure', el('span', text), meter(value / greatest[column]));
    }
    return !tone ? text : value > 0 ? badge(tone, text) : '–';
  };
  const row = place => {
    const {name, canOpen} = groups[place];
    return [
      canOpen() ? button('button.link', name, () => open(place)) : name,
      ...columns.map((each, column) => cell(place, each, column)),
    ];
  };
  const head = [[label, ''], ...columns.map(each => each.head)];
  const search = Object.assign(el('input'), {type: 'search', placeholder: 'Find a series'});
  search.setAttribute('aria-label', search.placeholder);
  const body = el('div.stack.overview');
  const show = most => {
    const wanted = search.value.trim().toLowerCase();
    const found = places.filter(place => groups[place].name.toLowerCase().includes(wanted));
    const shown = found.slice(0, most);
    const more = `Show more (${formatNumber(found.length - shown.length)} left)`;
    const closed = shown.some(place => !groups[place].canOpen());
    fill(
      body,
      found.length ? table({head, rows: shown.map(row)}) : note('No series has such a name.'),
      found.length > most &&
        el(
          'div',
          button('button', more, () => show(4 * most)),
        ),
      note(
        closed &&
          'This page holds the charts of the series in blue. The tables hold the results of all.',
      ),
    );
  };
  search.addEventListener('input', () => show(OVERVIEW_ROWS));
  show(OVERVIEW_ROWS);
  return [
    highlightsSection(highlights),
    card(
      'All series',
      places.length > 10 && search,
      note(`${order} Click one for its charts.`),
      body,
    ),
  ];
}
