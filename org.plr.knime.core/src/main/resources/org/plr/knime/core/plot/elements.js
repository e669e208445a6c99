// Page elements. Text only ever enters the page as text nodes, so a name is never read as markup.

/** An element such as el('p.note', 'text', child); absent children are skipped. */
function el(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  return fill(element, ...children);
}

/** Replaces an element's children; absent ones are skipped. */
function fill(element, ...children) {
  element.replaceChildren(...children.flat(2).filter(Boolean));
  return element;
}

function button(selector, text, onClick) {
  const element = el(selector, text);
  element.addEventListener('click', onClick);
  return element;
}

/** A text whose dates do not break at their hyphens. */
function withWholeDates(text) {
  return text.split(/(\d{4}-\d\d-\d\d)/).map((part, i) => (i % 2 ? el('span.date', part) : part));
}

/** A short text on a coloured ground; the tone is 'alarm', 'warning' or 'plain'. */
function badge(tone, text) {
  return el(`span.badge.${tone}`, text);
}

/** A bar that fills a share of its room. */
function meter(share) {
  const bar = el('span');
  bar.style.width = `${100 * Math.max(0, share || 0)}%`;
  return el('span.meter', bar);
}

/** Content that is made when the reader first unfolds it. */
function fold(heading, make) {
  const details = el('details', el('summary', heading));
  details.addEventListener('toggle', () => details.append(el('div.stack', make())), {once: true});
  return details;
}

/** A card that stays folded until the reader opens it. */
function folded(title, hint, make) {
  return el('section.folded', fold([el('h2', title), el('span.note', hint)], make));
}

function note(text) {
  return text ? el('p.note', withWholeDates(text)) : null;
}

function sentenceList(sentences) {
  return (
    sentences.length &&
    el(
      'div.sentences',
      sentences.map(sentence => el('p', sentence)),
    )
  );
}

function card(title, control, ...content) {
  return el('section', el('div.bar', el('h2', title), control), ...content);
}

function figure(caption, ...content) {
  const heading = el('figcaption', caption);
  heading.title = caption;
  return el('figure', heading, ...content);
}

/** A table from its head, as [name, explanation] pairs, and rows of text. */
function table({head, rows}) {
  const headings = head.map(([name, meaning]) => Object.assign(el('th', name), {title: meaning}));
  const body = rows.map(row =>
    el(
      'tr',
      row.map(cell => el('td', cell)),
    ),
  );
  return el('div.scroll', el('table', el('thead', el('tr', headings)), el('tbody', body)));
}

/** A legend from [shape, colour, label] entries; absent entries are skipped. */
function legend(entries) {
  return el(
    'div.legend',
    entries.filter(Boolean).map(([shape, colour, label]) => {
      const key = el(`span.key.${shape}`);
      key.style.color = colour;
      return el('span', key, label);
    }),
  );
}

function rampLegend(colours, low, high) {
  const key = el('span.key.ramp');
  key.style.background = `linear-gradient(to right, ${colours.join()})`;
  return el('div.legend', el('span', low, key, high));
}

/** Buttons of which one is pressed. Calls show with its index, at once and on each change. */
function tabs(labels, first, show) {
  const buttons = labels.map(label => el('button', label));
  const press = pressed => {
    buttons.forEach((button, index) => button.setAttribute('aria-pressed', index === pressed));
    show(pressed);
  };
  buttons.forEach((button, index) => button.addEventListener('click', () => press(index)));
  press(first);
  return labels.length > 1 ? el('div.tabs', buttons) : null;
}

/** A drop-down list. Calls show with the chosen index, at once and on each change. */
function chooser(label, options, show) {
  const select = el(
    'select',
    options.map(option => el('option', option)),
  );
  select.addEventListener('change', () => show(select.selectedIndex));
  show(0);
  return options.length > 1 ? el('label', `${label} `, select) : null;
}

/** Panels in at most so many columns; a narrow page has fewer. */
function grid(columns, panels) {
  const cells = el('div.grid', panels);
  cells.style.setProperty('--columns', columns);
  return cells;
}

/** The columns that leave a grid of so many panels looking full. */
function columnsFor(panels) {
  return panels === 4 ? 2 : Math.min(panels, 3);
}

function shortened(text, longest) {
  const letters = [...text];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join('')}…` : text;
}
