package org.plr.knime.core.model.internal.alarm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.filter.Filter;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.identification.RunningCurves;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * What the inputs alone make of a column: a small SRDF on their past, the seasonal effect and a
 * constant. The one-step model leans on the column's own past and soon adapts, so it hides a change
 * of gain or a drift that this regression keeps in view. It forgets nothing until it is restarted.
 * On a curved plant it runs between the curves.
 */
final class InputRegression {
  private static final double PRIOR = 0.03;

  /** Above this leverage the inputs are unlike any before, and no model knows their effect. */
  private static final double NOVEL = 1;

  /** A dead time or a slow response may hide that effect for so many rows. */
  private static final int NOVEL_ROWS = 48;

  /** So few poles miss a response by up to about this share of its move, until it has settled. */
  private static final double MISFIT = 0.1;

  private final FilterSpec spec;
  private final int firstInput;
  private final int inputs;

  /** The scaled inputs, each at its last known value, the seasonal effect, and the constant. */
  private final double[] drive;

  /** The last row's value, which is learnt once the next row's inputs can drive the filter on. */
  private final double[] target = new double[1];

  private final double[] effect = new double[1];
  private RunningCurves curves;
  private Filter filter;
  private Scales scales;
  private boolean curved;
  private boolean placed;
  private double origin;
  private int novelRows;

  /** How far the effect has moved of late, fading as the slowest lag does. */
  private double travel;

  InputRegression(int firstInput, int inputs) {
    this.firstInput = firstInput;
    this.inputs = inputs;
    curves = new RunningCurves(inputs);
    List<Poles> channels = new ArrayList<>(InputPoles.of(inputs));
    int used = channels.size();
    channels.addAll(Collections.nCopies(2, new Poles(List.of(Pole.of(0)))));
    spec = new FilterSpec(Engine.SRDF, TibBasis.of(channels), 1, 1, PRIOR, 1);
    drive = new double[used + 2];
    drive[used + 1] = 1;
    filter = spec.create();
    scales = new Scales(used + 1, false);
  }

  /** Forgets the fit, and takes the next row as one at rest. */
  void restart() {
    filter = spec.create();
    scales = new Scales(drive.length - 1, false);
    Arrays.fill(drive, 0, drive.length - 1, 0);
    target[0] = 0;
    effect[0] = 0;
    travel = 0;
    placed = false;
    novelRows = NOVEL_ROWS;
  }

  /** Runs between other curves from its next restart on. */
  void follow(RunningCurves others) {
    curves = others;
    curved = true;
  }

  boolean isCurved() {
    return curved;
  }

  /** A new run does not follow from the inputs of the last one. */
  void startRun() {
    novelRows = NOVEL_ROWS;
  }

  /** Takes a row's inputs. Unless {@link #learn} follows, the row teaches nothing. */
  void next(double[] row, double seasonal) {
    for (int input = 0; input < drive.length - 1; input++) {
      double value = input < drive.length - 2 ? row[firstInput + input] : seasonal;
      if (Double.isFinite(value)) {
        double bent = input < drive.length - 2 ? curves.drive(input, value) : value;
        drive[input] = Scales.clamp(scales.scale(input, bent), InputPoles.LARGEST_INPUT);
      }
    }
    double before = effect();
    filter.update(target, drive);
    filter.predict(effect);
    target[0] = effect[0];
    travel += Math.abs(effect() - before) - travel / InputPoles.SLOWEST;
    novelRows = filter.leverage() > NOVEL ? NOVEL_ROWS : Math.max(0, novelRows - 1);
    if (!(Math.abs(effect[0]) < ColumnAlarm.LARGEST && Double.isFinite(filter.leverage()))) {
      restart();
    }
  }

  /** Learns from the row's value, as far as it lies within reach of the fit. */
  void learn(double value, double reach) {

    learnInner(curves.inner(value, placed ? origin + effect[0] : value), reach);
  }

  /** Learns the kept rows, given the column before any output curve. */
  void relearn(History history, double[] values) {
    double[] row = new double[firstInput + inputs];
    for (int at = 0; at < history.size(); at++) {
      next(history.row(at, row), 0);
      learnInner(Scales.clamp(values[at], ColumnAlarm.LARGEST), ColumnAlarm.LARGEST);
    }
    travel = 0;
  }

  private void learnInner(double inner, double reach) {
    if (!Double.isNaN(inner)) {
      origin = placed ? origin : inner;
      placed = true;
      target[0] =
          effect[0]
              + Scales.clamp(inner - (origin + effect[0]), isNovel() ? ColumnAlarm.LARGEST : reach);
    }
  }

  /** The value that the inputs so far lead to. */
  double effect() {
    return curves.output(origin + effect[0]);
  }

  /** By how much the effect may be wrong, after the moves that it has lately made. */
  double misfit() {
    return MISFIT * travel;
  }

  /** Whether the inputs have lately been unlike any before. */
  boolean isNovel() {
    return novelRows > 0;
  }

  void exchange(StateExchange state) {
    curves.exchange(state.part("curves"));
    filter.exchange(state.part("filter"));
    scales.exchange(state.part("scales"));
    state.array("drive", drive);
    state.array("target", target);
    state.array("effect", effect);
    curved = state.flag("curved", curved);
    placed = state.flag("placed", placed);
    origin = state.number("origin", origin);
    travel = state.number("travel", travel);
    novelRows = (int) state.count("novelRows", novelRows, NOVEL_ROWS);
  }
}
