package org.plr.knime.core.model.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.plr.knime.core.model.Diagnostics;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.model.Warning.Kind;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.response.PositiveReal;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.response.Stability;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.row.SignalCheck;
import org.plr.knime.core.model.internal.row.Stepper;
import org.plr.knime.core.model.internal.row.WarmUp;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.Signals;

/** A model's diagnostics at one row, and the warnings that follow from them. */
public record Assessment(List<Diagnostics> diagnostics, List<Warning> warnings) {
  /** With fewer scored rows, a poor figure may be luck. */
  private static final int LEAST_ROWS = 30;

  private static final double LEAST_SKILL = -0.1;

  /** The sum of squared autocorrelations from which a pattern in the errors is worth mending. */
  private static final double NOTABLE_PATTERN = 0.15;

  public static Assessment of(Evidence evidence, Responses reported) {
    Fit fit = evidence.fit();
    Stepper stepper = evidence.stepper();
    SignalCheck signalCheck = evidence.learner().signalCheck();
    Settings settings = fit.settings();
    Stability[] responses = Stability.ofResponses(reported.loop());
    Stability[] inverses = Stability.ofInverse(fit);
    List<Diagnostics> diagnostics = new ArrayList<>();
    List<Warning> warnings = signalCheck.warnings();
    for (int column = 0; column < fit.columns(); column++) {
      Diagnostics found =
          stepper
              .tally(column)
              .diagnostics(
                  Signals.name(settings, column),
                  fit.scales().unit(column),
                  responses[column] == Stability.DIES_AWAY,
                  inverses[column] == Stability.DIES_AWAY);
      diagnostics.add(found);
      if (signalCheck.hasValues(column)) {
        checkRows(fit, found, signalCheck, column, warnings);
      }
      if (signalCheck.hasMoved(column) && found.scoredRows() >= LEAST_ROWS) {
        // A plant that its inputs explain is judged by running free.
        if (!reported.explains(column)) {
          checkFit(settings, found, warnings);
        }
        checkBands(fit, column, warnings);
      }
      // Elsewhere the forecast itself is judged.
      if ((evidence.format() == Format.ONE || settings.raw())
          && signalCheck.hasMoved(column)
          && responses[column] == Stability.EXPLODES) {
        warnings.add(
            warning(
                Kind.UNSTABLE,
                "The model of \"%s\" is unstable: its response grows without bound, so trust only short forecasts.",
                found.column()));
      }
    }
    return new Assessment(List.copyOf(diagnostics), List.copyOf(warnings));
  }

  private static void checkRows(
      Fit fit, Diagnostics found, SignalCheck signalCheck, int column, List<Warning> warnings) {
    Settings settings = fit.settings();
    long values = signalCheck.values(column);
    int order = settings.poles().isAutomatic() ? 0 : fit.recipes().get(0).order();
    if (values < order) {
      warnings.add(
          warning(
              Kind.TOO_FEW_ROWS,
              "The column \"%s\" has too few rows for a model of %d states (%d with a value); give more rows or fewer poles.",
              found.column(),
              order,
              values));
    } else if (found.scoredRows() == 0 && (signalCheck.hasMoved(column) || values <= WarmUp.ROWS)) {
      warnings.add(
          warning(
              Kind.TOO_FEW_ROWS,
              "The column \"%s\" has too few rows to get past the warm-up, which takes %d once it starts to change; the results are rough.",
              found.column(),
              Stepper.warmUpRows(settings, fit.recipes())));
    }
  }

  private static void checkFit(Settings settings, Diagnostics found, List<Warning> warnings) {
    String advice =
        settings.poles().isAutomatic()
            ? "the option \"season\" or the option \"input\" may help"
            : "try other poles, another baseline or the automatic model";
    double skill = found.skill().orElse(0);
    if (skill < LEAST_SKILL) {
      warnings.add(
          warning(
              Kind.POOR_FIT,
              "The fit to \"%s\" is poor: its errors are %.3g times those of repeating the last value; %s.",
              found.column(),
              1 - skill,
              advice));
    } else if (found.ljungBoxPValue().orElse(1) < 1e-3
        && found.ljungBox().orElse(0) > NOTABLE_PATTERN * (double) found.scoredRows()
        && skill < 0.999) {
      warnings.add(
          warning(
              Kind.POOR_FIT,
              "The fit to \"%s\" could be better: its errors still follow a pattern; %s.",
              found.column(),
              advice));
    }
  }

  private static void checkBands(Fit fit, int column, List<Warning> warnings) {
    if (fit.model().sensitivitySize() > 0 && PositiveReal.failsFor(fit, column)) {
      warnings.add(
          warning(
              Kind.NARROW_BANDS,
              "The bands on the response of \"%s\" may be too narrow, because innovations alone learn so strong a response slowly; add poles for its past, or use the automatic model.",
              Signals.name(fit.settings(), column)));
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static Warning warning(Kind kind, String format, Object... values) {
    return new Warning(kind, String.format(Locale.ROOT, format, values));
  }
}
