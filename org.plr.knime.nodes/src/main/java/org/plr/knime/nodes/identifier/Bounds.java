package org.plr.knime.nodes.identifier;

import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MaxValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation;

/** Limits that the dialog checks as the user types. Core checks them again. */
final class Bounds {
  private Bounds() {}

  static final class AtMostOne extends MaxValidation {
    @Override
    protected double getMax() {
      return 1;
    }
  }

  static final class BelowOne extends MaxValidation {
    @Override
    protected double getMax() {
      return 1;
    }

    @Override
    public boolean isExclusive() {
      return true;
    }
  }

  static final class AtLeastTwo extends MinValidation {
    @Override
    protected double getMin() {
      return 2;
    }
  }
}
