// The measures of the predictions one row ahead, each with its meaning.

function diagnosticsSection({head, rows}) {
  const measures = head.slice(1);
  const explained = values =>
    el(
      'dl',
      measures.flatMap(([name, meaning], index) => [
        el('dt', name, values && el('b', values[index + 1])),
        el('dd', meaning),
      ]),
    );
  return card(
    'Predictions one row ahead',
    null,
    rows.length === 1 ? explained(rows[0]) : [table({head, rows}), explained(null)],
  );
}
