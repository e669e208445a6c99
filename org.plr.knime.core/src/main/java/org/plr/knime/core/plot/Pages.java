package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.Snapshot;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.Trace;

/**
 * Results as interactive pages. Each is one HTML text that needs no network and no other file;
 * write it as UTF-8. Its size is bounded, and it says where it leaves something out. {@link
 * ResponsePlot} has the page of a model's responses. Thread-safe.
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
    Limit.LAGS.check(lags);
    GroupedPage page = new GroupedPage(run.model(), tracedGroups(run));
    ResponseSections responses = page.responseSections();
    // Without groups, the run's warnings at the top of the page include the model's own.
    boolean grouped = run.model().settings().group().isPresent();
    return page.html(
        Text.count(run.rows(), "row"),
        run.warnings(),
        (group, model) -> {
          List<Json> sections = new ArrayList<>();
          sections.add(
              SummarySection.ofModel(
                  run.model(), group, model, grouped ? run.warnings(group) : List.of()));
          // With drivers, people come for the responses; without, for the forecast.
          boolean driven = !model.settings().inputs().isEmpty();
          if (driven) {
            sections.add(responses.now(run.model(), group, model, lags, ResponsePlot.Kind.STEP));
            FreeRunSection.of(run.model(), group, model).ifPresent(sections::add);
          }
          sections.add(series(run, group).forecast(model, horizon, inputs).json());
          sections.addAll(ForecastSections.of(model, horizon, inputs.of(group)));
          if (!driven) {
            sections.add(responses.now(run.model(), group, model, lags, ResponsePlot.Kind.IMPULSE));
          }
          List<Snapshot> snapshots = run.snapshots(group);
          if (!snapshots.isEmpty()) {
            sections.add(responses.overTime(run.model(), group, snapshots));
          }
          sections.add(PoleSection.of(model));
          return sections;
        });
  }

  /** The rows of a run that scored them with a stored model. */
  public static String scores(RunResult run) {
    return new GroupedPage(run.model(), tracedGroups(run))
        .html(
            Text.count(run.rows(), "row") + " scored",
            run.warnings(),
            (group, model) ->
                List.of(
                    SummarySection.ofScores(run.model(), group, traces(run, group)),
                    series(run, group).json()));
  }

  /** A model's forecast for the next {@code horizon} rows. */
  public static String forecast(TableModel model, int horizon, FutureInputs inputs) {
    return new GroupedPage(model, model.groups())
        .html(
            "Forecast of " + Text.count(horizon, "row"),
            List.of(),
            (group, series) -> {
              SeriesSection chart = new SeriesSection(model, group, List.of());
              List<Json> sections = new ArrayList<>();
              sections.add(chart.forecast(series, horizon, inputs).json());
              sections.addAll(ForecastSections.of(series, horizon, inputs.of(group)));
              return sections;
            });
  }

  /** The poles of a basis in the unit circle, and its functions at lags 1 to {@code lags}. */
  public static String basis(ChannelPoles poles, int lags) {
    Limit.LAGS.check(lags);
    int count = poles.innovations().size() + poles.past().size() + poles.inputs().size();
    List<Json> sections =
        poles.isAutomatic()
            ? List.of(SummarySection.of(List.of("No poles are given, so the model is automatic.")))
            : List.of(PoleSection.of(poles), FunctionSection.of(poles, lags));
    return new Page("TIB basis", Text.count(count, "pole")).add("", sections).html();
  }

  private static List<String> tracedGroups(RunResult run) {
    return run.traces().stream().map(Trace::group).distinct().toList();
  }

  private static List<Trace> traces(RunResult run, String group) {
    return run.traces().stream().filter(trace -> trace.group().equals(group)).toList();
  }

  private static SeriesSection series(RunResult run, String group) {
    return new SeriesSection(run.model(), group, traces(run, group)).events(run.events(group));
  }
}
