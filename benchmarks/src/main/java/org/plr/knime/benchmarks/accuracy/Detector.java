package org.plr.knime.benchmarks.accuracy;

import com.amazon.randomcutforest.config.Precision;
import com.amazon.randomcutforest.parkservices.AnomalyDescriptor;
import com.amazon.randomcutforest.parkservices.ThresholdedRandomCutForest;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.model.SeriesModel;

/** What raises alarms on one series: our model, or its peer. */
enum Detector {
  PLR {
    @Override
    Verdicts judge(double[][] rows) {
      Verdicts verdicts = new Verdicts(rows.length);
      SeriesModel model = AccuracyCommand.defaultModel();
      for (int row = 0; row < rows.length; row++) {
        Prediction prediction = model.next(rows[row]);
        verdicts.set(row, prediction.alarm(0), Math.abs(prediction.score(0)));
      }
      return verdicts;
    }
  },

  /** Amazon's thresholded Random Cut Forest (Guha and others 2016): 50 trees of 256 points. */
  FOREST {
    @Override
    Verdicts judge(double[][] rows) {
      Verdicts verdicts = new Verdicts(rows.length);
      ThresholdedRandomCutForest forest =
          new ThresholdedRandomCutForest.Builder<>()
              .dimensions(SHINGLE)
              .shingleSize(SHINGLE)
              .internalShinglingEnabled(true)
              .precision(Precision.FLOAT_32)
              .randomSeed(1)
              .build();
      for (int row = 0; row < rows.length; row++) {
        AnomalyDescriptor result = forest.process(rows[row], row);
        verdicts.set(row, result.getAnomalyGrade() > 0, result.getRCFScore());
      }
      return verdicts;
    }
  };

  /** The rows that the forest sees at once, as in its library's examples. */
  static final int SHINGLE = 4;

  /** Starts afresh, and judges each row before it learns it. */
  abstract Verdicts judge(double[][] rows);
}
