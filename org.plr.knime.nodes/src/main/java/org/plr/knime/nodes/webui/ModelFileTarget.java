package org.plr.knime.nodes.webui;

import java.util.Optional;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileWriterWidget;
import org.knime.filehandling.core.connections.FSLocation;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.updates.util.BooleanReference;

/** A dialog's choice of a file to which the model is also written. */
@LoadDefaultsForAbsentFields
public final class ModelFileTarget implements NodeParameters {
  static final class IsChosen implements BooleanReference {}

  @Widget(
      title = "Write the model to a file",
      description =
          "Also writes the model as a <i>model.json</i>, which the command line and these nodes can"
              + " read.")
  @ValueReference(IsChosen.class)
  boolean enabled;

  @Widget(
      title = "Model file to write",
      description =
          "Where to write the model. Missing folders are created. It may be the file that the"
              + " model was read from.")
  @FileWriterWidget(fileExtension = "json")
  @Effect(predicate = IsChosen.class, type = EffectType.SHOW)
  FileSelection file = new FileSelection();

  @Widget(
      title = "Overwrite an existing file",
      description =
          "Replaces the file once the new model is complete. Otherwise the node fails if the file"
              + " exists.")
  @Effect(predicate = IsChosen.class, type = EffectType.SHOW)
  boolean overwrite;

  /** The file, if the model is to be written to one. */
  public Optional<FSLocation> location() {
    return enabled ? Optional.of(file.getFSLocation()) : Optional.empty();
  }

  public boolean overwrite() {
    return overwrite;
  }
}
