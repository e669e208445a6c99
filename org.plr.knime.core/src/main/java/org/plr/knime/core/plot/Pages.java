package org.plr.knime.core.plot;

import java.util.List;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableModel;

/**
 * Results as interactive pages. Each is one HTML text that needs no network and no other file;
 * write it as UTF-8. Its size is bounded, and it says where it leaves something out. {@link
 * ResponsePlot} has the page of a model's responses, and a {@link View} can open any group.
 * Thread-safe.
 */
public final class Pages {
  private Pages() {}

  /**
   * The full report of a run that learnt a model.
   *
   * @param lags the length of the impulse and step responses
   * @param horizon the rows to forecast, or 0 for none
   */
  public static String report(RunResult run, int lags, int horizon, FutureInputs inputs) {
    return View.report(run, lags, horizon, inputs).html();
  }

  /** The rows of a run that scored them with a stored model. */
  public static String scores(RunResult run) {
    return View.scores(run).html();
  }

  /** A model's forecast for the next {@code horizon} rows. */
  public static String forecast(TableModel model, int horizon, FutureInputs inputs) {
    return View.forecast(model, horizon, inputs).html();
  }

  /** The poles of a basis in the unit circle, and its functions at lags 1 to {@code lags}. */
  public static String basis(ChannelPoles poles, int lags) {
    Limit.LAGS.check(lags);
    int count = poles.innovations().size() + poles.past().size() + poles.inputs().size();
    List<Json> sections =
        poles.isAutomatic()
            ? List.of(
                Highlights.section(
                    List.of(
                        Highlights.plain(
                            "Poles", "Automatic", "none are given, so the model finds its own")),
                    List.of()))
            : List.of(PoleSection.of(poles), FunctionSection.of(poles, lags));
    return new Page("TIB basis", Text.count(count, "pole")).add("", 0, sections).html();
  }
}
