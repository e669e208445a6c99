package org.plr.knime.nodes.dialog;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.plr.knime.nodes.table.MissingCodes;

/** The part of a dialog that declares codes for "missing". They belong to a table, not a model. */
@LoadDefaultsForAbsentFields
public final class MissingValues implements NodeParameters {
  @Widget(
      title = Labels.MISSING,
      description =
          "Numbers that a sensor or an export writes where it has no value, such as <tt>-200,"
              + " 9999</tt>. They count as missing in the modelled columns and the drivers. A model"
              + " does not keep them, so give them to each node that reads such a table.")
  @TextInputWidget(placeholder = "none")
  String codes = "";

  /** Refuses a text that is no list of numbers. */
  public MissingCodes codes() {
    return new MissingCodes(NumberText.numbers(codes, Labels.MISSING));
  }
}
