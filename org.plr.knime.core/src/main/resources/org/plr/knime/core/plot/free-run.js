// Each column against what the model makes of its drivers alone, and those drivers.

function freeRunSection({time, columns, inputs, rowsBefore = 0, note: remark}) {
  const linked = [];
  const draw = ({name, row, position, value, simulated, fit}) => {
    const {x, xAxis, title} = timeLine(
      time,
      row.map(each => each - rowsBefore),
      position,
    );
    const digits = digitsFor(value);
    const lines = [{values: value, colour: COLOURS.grey, width: 1.5, points: false}];
    if (simulated) {
      lines.push({values: simulated, colour: COLOURS.blue, width: 1.5, points: false});
    }
    const plot = chart({
      x,
      xAxis,
      yAxis: linearAxis(null, value, simulated ?? []),
      height: simulated ? 240 : 130,
      lines,
      hover: ({index}) => [
        title(index),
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
    columns.map(draw),
    inputs.length > 2 ? grid(3, inputs.map(draw)) : inputs.map(draw),
    note(remark),
  );
}
