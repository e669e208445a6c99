package org.plr.knime.nodes.response;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.StoredModelNotice;
import org.plr.knime.nodes.file.ModelFiles;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.nodes.webui.ModelFileSource;

/** The groups of the model at the port or in the file, once it has been learned. */
final class GroupChoices implements StringChoicesProvider {
  /** A longer list makes the dialog crawl. A flow variable can name any group. */
  private static final int MOST_GROUPS = 5000;

  private Supplier<ModelFileSource> file = ModelFileSource::new;
  private Supplier<@Nullable String> chosen = () -> ColumnChoices.NONE;

  static final class GroupRef implements ParameterReference<String> {}

  @Override
  public void init(StateProviderInitializer initializer) {
    initializer.computeBeforeOpenDialog();
    file = initializer.computeFromValueSupplier(StoredModelNotice.FileRef.class);
    chosen = initializer.getValueSupplier(GroupRef.class);
  }

  @Override
  public List<StringChoice> computeState(NodeParametersInput input) {
    Optional<List<String>> known = model(input).map(TableModel::groups);
    // The saved group is not called missing merely because the model has yet to be learned.
    Stream<String> saved =
        ColumnChoices.chosen(chosen.get())
            .filter(name -> known.map(groups -> groups.contains(name)).orElse(true))
            .stream();
    Stream<String> names =
        Stream.concat(known.orElse(List.of()).stream().limit(MOST_GROUPS), saved)
            .filter(name -> !name.equals(ColumnChoices.NONE))
            .distinct();
    return Stream.concat(
            Stream.of(new StringChoice(ColumnChoices.NONE, "The first")),
            names.map(StringChoice::fromId))
        .toList();
  }

  private Optional<TableModel> model(NodeParametersInput input) {
    try {
      return input
          .getInPortObject(0)
          .filter(ModelPortObject.class::isInstance)
          .map(port -> ((ModelPortObject) port).model())
          .or(() -> ModelFiles.model(file.get()));
    } catch (InvalidInputException toldByTheNotice) {
      return Optional.empty();
    }
  }
}
