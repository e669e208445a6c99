// Zoom: drag, or Ctrl and the wheel. Shift and the wheel pans; a double click resets.

function addZoom(plot, spec, whole, host) {
  const reset = Object.assign(el('button.reset', 'Reset zoom'), {hidden: true});
  const same = (range, other) => range.every((end, index) => end === other[index]);
  const linked = spec.linked ?? [];
  linked.push((xWanted, yWanted) => {
    const [x, y] = [within(xWanted, whole), spec.yRange && within(yWanted, spec.yRange)];
    plot.batch(() => {
      plot.setScale('x', {min: x[0], max: x[1]});
      if (y) {
        plot.setScale('y', {min: y[0], max: y[1]});
      }
    });
    reset.hidden = same(x, whole) && (!y || same(y, spec.yRange));
  });
  const show = (x, y) => {
    // Past this depth the axis would run out of digits.
    if (x[1] - x[0] >= Math.max((whole[1] - whole[0]) * 1e-7, Math.abs(x[0]) * 1e-13)) {
      linked.forEach(zoom => zoom(x, y));
    }
  };
  const shown = key => [plot.scales[key].min, plot.scales[key].max];

  plot.hooks.setSelect = [
    () => {
      const {left, top, width, height} = plot.select;
      plot.setSelect({left: 0, top: 0, width: 0, height: 0}, false);
      if (width > 0 && height > 0) {
        show(
          [left, left + width].map(place => plot.posToVal(place, 'x')),
          [top + height, top].map(place => plot.posToVal(place, 'y')),
        );
      }
    },
  ];
  plot.over.addEventListener(
    'wheel',
    event => {
      const turn = Math.max(-1, Math.min(1, (event.deltaY || event.deltaX) / 100));
      const around = (key, place) => {
        const centre = plot.posToVal(place, key);
        return shown(key).map(end => centre + (end - centre) * 1.4 ** turn);
      };
      if (event.ctrlKey || event.metaKey) {
        event.preventDefault();
        show(around('x', event.offsetX), around('y', event.offsetY));
      } else if (event.shiftKey) {
        event.preventDefault();
        const [low, high] = shown('x');
        show(
          [low, high].map(end => end + turn * 0.15 * (high - low)),
          shown('y'),
        );
      }
    },
    {passive: false},
  );
  const showAll = () => show([-Infinity, Infinity], spec.yRange);
  plot.over.addEventListener('dblclick', showAll);
  reset.addEventListener('click', showAll);
  host.append(reset);
}

/** Slides a range back inside its bounds. */
function within([low, high], bounds) {
  if (high - low >= bounds[1] - bounds[0]) {
    return bounds;
  }
  const shift = Math.max(0, bounds[0] - low) - Math.max(0, high - bounds[1]);
  return [low + shift, high + shift];
}
