// The functions of a basis.

function functionsSection({sheets}) {
  const body = el('div.stack');
  const show = index => {
    const {panels, note: leftOut} = sheets[index];
    const linked = [];
    const parts =
      panels.some(panel => panel.imaginary) &&
      legend([
        ['line', COLOURS.blue, 'Real part'],
        ['line', COLOURS.orange, 'Imaginary part'],
      ]);
    const charts = panels.map(panel => figure(panel.title, functionChart(panel, linked)));
    body.replaceChildren(
      el('div.bar', note(`A response is fitted as a weighted sum of these. ${leftOut}`), parts),
      el('div.flow', charts),
    );
  };
  return card(
    'Basis functions',
    tabs(
      sheets.map(sheet => sheet.tab),
      0,
      show,
    ),
    body,
  );
}

function functionChart({x, real, imaginary}, linked) {
  return chart({
    x,
    xAxis: countAxis('Lag (rows)'),
    yAxis: linearAxis('Value', real, imaginary),
    yKeeps: 0,
    height: 170,
    lines: [
      ...(imaginary ? [{values: imaginary, colour: COLOURS.orange}] : []),
      {values: real, colour: COLOURS.blue},
    ],
    hover: ({index}) => [
      `Lag ${formatNumber(x[index])}`,
      [imaginary ? 'Real part' : 'Value', formatNumber(real[index])],
      ['Imaginary part', formatNumber(imaginary?.[index])],
    ],
    linked,
  });
}
