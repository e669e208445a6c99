// Each column against what the model makes of its drivers alone, and those drivers.

function freeRunSection({xLabel, columns, inputs, note: remark}) {
  const linked = [];
  const draw = ({name, x, value, simulated, fit}) => {
    const digits = digitsFor(value);
    const lines = [{values: value, colour: COLOURS.grey, width: 1.5, points: false}];
    if (simulated) {
      lines.push({values: simulated, colour: COLOURS.blue, width: 1.5, points: false});
    }
    const plot = chart({
      x,
      xAxis: xLabel === 'Row' ? countAxis(xLabel) : linearAxis(xLabel),
      yAxis: linearAxis('Value', value, simulated ?? []),
      height: simulated ? 240 : 150,
      lines,
      hover: ({index}) => [
        `${xLabel}: ${formatNumber(x[index], 7)}`,
        ['Measured', formatNumber(value[index], digits) ?? 'missing'],
        ['Simulated', simulated && formatNumber(simulated[index], digits)],
      ],
      linked,
    });
    return figure(simulated ? [name, fit].filter(Boolean).join(': ') : `Driver ${name}`, plot);
  };
  return card(
    'Simulated from the drivers alone',
    legend([
      ['line', COLOURS.grey, 'Measured'],
      ['line', COLOURS.blue, 'Simulated'],
    ]),
    ...[...columns, ...inputs].map(draw),
    note(`A fit of 100% is perfect, and 0% is as good as the mean. ${remark}`),
  );
}
