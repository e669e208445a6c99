package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.ComplexMatrix;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.plot.PoleSection.Channel;

/** The section that shows the functions of a basis, one panel each and one sheet a channel. */
final class FunctionSection {
  private static final int MOST_FUNCTIONS = 24;
  private static final int POINTS = 800;

  private FunctionSection() {}

  static Json of(ChannelPoles basis, int lags) {
    List<Json> sheets = new ArrayList<>();
    for (Channel channel : Channel.values()) {
      Poles poles = channel.in(basis);
      if (!poles.isEmpty()) {
        List<Json> panels = panels(poles, lags);
        sheets.add(
            new Json()
                .with("tab", channel.label)
                .with("note", Text.shown(panels.size(), poles.size(), "function"))
                .with("panels", panels));
      }
    }
    return Json.section("functions").with("sheets", sheets);
  }

  /** A function depends only on the poles up to its own, so the rest of the cascade can go. */
  private static List<Json> panels(Poles all, int lags) {
    List<Pole> poles = all.list().subList(0, Math.min(all.size(), MOST_FUNCTIONS));
    double[][] oneChannel = new double[poles.size()][];
    Arrays.fill(oneChannel, new double[] {1});
    ComplexMatrix functions = TibBasis.of(poles, ComplexMatrix.of(oneChannel)).functions(0, lags);
    List<Json> panels = new ArrayList<>();
    for (int j = 0; j < poles.size(); j++) {
      int state = j;
      IntToDoubleFunction real = column -> functions.real(state, column);
      int[] kept = Curve.outline(lags, real, POINTS);
      double[] imaginary =
          Arrays.stream(kept).mapToDouble(column -> functions.imaginary(state, column)).toArray();
      Json panel =
          new Json()
              .with("title", (j + 1) + ": pole " + PoleSection.name(poles.get(j)))
              .with("x", Arrays.stream(kept).mapToDouble(column -> column + 1).toArray())
              .withRounded("real", Arrays.stream(kept).mapToDouble(real).toArray());
      if (Arrays.stream(imaginary).anyMatch(part -> Math.abs(part) > 1e-12)) {
        panel.withRounded("imaginary", imaginary);
      }
      panels.add(panel);
    }
    return panels;
  }
}
