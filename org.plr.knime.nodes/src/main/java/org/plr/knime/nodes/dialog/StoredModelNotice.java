package org.plr.knime.nodes.dialog;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.widget.message.TextMessage;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Direction;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.GroupColumn;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.nodes.file.ModelFiles;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.nodes.webui.ModelFileSource;

/** Tells in a dialog what a stored model is of, since the dialog's own options cannot. */
public final class StoredModelNotice implements StateProvider<Optional<TextMessage.Message>> {
  private static final int MOST_NAMES = 8;

  private Supplier<ModelFileSource> file = ModelFileSource::new;

  /** Marks the dialog's choice of a model file. */
  public static final class FileRef implements ParameterReference<ModelFileSource> {}

  @Override
  public void init(StateProviderInitializer initializer) {
    initializer.computeBeforeOpenDialog();
    file = initializer.computeFromValueSupplier(FileRef.class);
  }

  @Override
  public Optional<TextMessage.Message> computeState(NodeParametersInput input) {
    try {
      if (ModelFiles.isAbsent(file.get())) {
        return Optional.of(info("There is no model file yet", "The chosen file does not exist."));
      }
      return ModelPortSpec.at(input)
          .or(() -> ModelFiles.settings(file.get()))
          .map(
              model ->
                  info("A stored model of " + names(model.modelledColumns()), describe(model)));
    } catch (InvalidInputException e) {
      return Optional.of(
          new TextMessage.Message(
              "No model", String.valueOf(e.getMessage()), TextMessage.MessageType.WARNING));
    }
  }

  /** Also names the settings that a dialog leaves to the model while its own are not given. */
  private static String describe(TableSettings table) {
    Settings model = table.model();
    StringJoiner text = new StringJoiner(". ", "", ".");
    text.add("Drivers: " + names(table.inputColumns()));
    text.add("Time: " + names(table.time().map(TimeSettings::columnNames).orElse(List.of())));
    text.add("Groups: " + names(table.groups().stream().map(GroupColumn::name).toList()));
    text.add("Confidence: " + NumberText.ofShare(model.confidence()) + "%");
    text.add(Labels.FALSE_ALARMS + ": " + model.falseAlarmRows());
    if (model.alarmOn() != Direction.BOTH) {
      text.add("Alarms on " + model.alarmOn().name().toLowerCase(Locale.ROOT) + " only");
    }
    model.responseOrder().ifPresent(order -> text.add(Labels.ORDER + ": " + order));
    model.deadTime().ifPresent(rows -> text.add(Labels.DEAD_TIME + ": " + NumberText.plain(rows)));
    model.holidays().ifPresent(code -> text.add("Holidays: " + code));
    model.minimum().ifPresent(bound -> text.add("Minimum: " + NumberText.plain(bound)));
    model.maximum().ifPresent(bound -> text.add("Maximum: " + NumberText.plain(bound)));
    if (model.learnAcross()) {
      text.add("It learns across the series");
    }
    return text.toString();
  }

  private static String names(List<String> names) {
    if (names.isEmpty()) {
      return "none";
    }
    String first = names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
    return names.size() > MOST_NAMES
        ? first + " and " + (names.size() - MOST_NAMES) + " more"
        : first;
  }

  private static TextMessage.Message info(String title, String text) {
    return new TextMessage.Message(title, text, TextMessage.MessageType.INFO);
  }
}
