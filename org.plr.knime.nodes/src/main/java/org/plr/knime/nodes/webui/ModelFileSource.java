package org.plr.knime.nodes.webui;

import java.util.Optional;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileReaderWidget;
import org.knime.core.webui.node.dialog.defaultdialog.internal.file.FileSelection;
import org.knime.filehandling.core.connections.FSLocation;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.updates.util.BooleanReference;

/** A dialog's choice of a model file, which takes the place of the model port. */
@LoadDefaultsForAbsentFields
public final class ModelFileSource implements NodeParameters {
  /** Holds while the model is read from a file. */
  public static final class IsChosen implements BooleanReference {}

  /** Holds unless a model arrives at the first port and no file is chosen. */
  public static final class Applies implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getConstant(input -> input.getInPortSpec(0).isEmpty())
          .or(i.getPredicate(IsChosen.class));
    }
  }

  @Widget(
      title = "Read the model from a file",
      description =
          "Takes the model from a <i>model.json</i>, as the command line or SRDF Identifier writes"
              + " it, in place of the model port. For the files of KNIME's Model Writer, use Model"
              + " Reader.")
  @ValueReference(IsChosen.class)
  boolean enabled;

  @Widget(title = "Model file to read", description = "The <i>model.json</i> to read.")
  @FileReaderWidget(fileExtensions = "json")
  @Effect(predicate = IsChosen.class, type = EffectType.SHOW)
  FileSelection file = new FileSelection();

  /** The file, if the model is to be read from one. */
  public Optional<FSLocation> location() {
    return enabled ? Optional.of(file.getFSLocation()) : Optional.empty();
  }
}
