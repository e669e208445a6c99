package org.plr.knime.core.table.internal.store;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.GroupColumn;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TextInput;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.TimeSettings.DateOrder;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.TimeSettings.OnGap;

/** The settings that say what a table's columns are for. Each writer stands beside its reader. */
final class LayoutJson {
  private static final int MOST_NAMES = Limit.FILE_COLUMNS.maximum();

  private LayoutJson() {}

  static void write(TableSettings settings, JsonOut out) throws IOException {
    out.name("groups").beginArray();
    for (GroupColumn group : settings.groups()) {
      out.beginObject();
      out.name("column").text(group.name());
      out.name("type").word(group.type());
      out.name("int32").flag(group.int32());
      out.endObject();
    }
    out.endArray();
    out.name("time");
    if (settings.time().isPresent()) {
      writeTime(settings.time().get(), out);
    } else {
      out.absent();
    }
    out.name("experiment").text(settings.experiment().orElse(null));
    out.name("textInputs").beginArray();
    for (TextInput input : settings.textInputs()) {
      out.beginObject();
      out.name("column").text(input.column());
      out.name("base").text(input.base());
      out.name("levels").texts(input.levels());
      out.endObject();
    }
    out.endArray();
    out.name("separateColumns").texts(settings.separateColumns());
  }

  static TableSettings read(Settings model, JsonIn in) throws IOException {
    if (in.version() == 1) {
      Optional<String> group =
          in.name("group").absent() ? Optional.empty() : Optional.of(in.text());
      Optional<TimeSettings> time = readTime(in);
      return SettingsJson.checked(in, () -> new TableSettings(model, group, time));
    }
    List<GroupColumn> groups =
        in.name("groups")
            .objects(
                Limit.CHANNELS.maximum(),
                () ->
                    new GroupColumn(
                        in.name("column").text(),
                        in.name("type").word(Column.Type.class),
                        in.name("int32").flag()));
    Optional<TimeSettings> time = readTime(in);
    Optional<String> experiment =
        in.name("experiment").absent() ? Optional.empty() : Optional.of(in.text());
    List<TextInput> textInputs =
        in.name("textInputs")
            .objects(
                Limit.CHANNELS.maximum(),
                () ->
                    new TextInput(
                        in.name("column").text(),
                        in.name("base").text(),
                        in.name("levels").texts(Limit.CHANNELS.maximum())));
    List<String> separate = in.name("separateColumns").texts(Limit.GROUPS.maximum());
    return SettingsJson.checked(
        in, () -> new TableSettings(model, groups, time, experiment, textInputs, separate));
  }

  private static void writeTime(TimeSettings time, JsonOut out) throws IOException {
    out.beginObject();
    out.name("column").text(time.column().name());
    out.name("type").word(time.column().type());
    out.name("outOfOrder").word(time.outOfOrder());
    out.name("repeated").word(time.repeated());
    out.name("gaps").word(time.gaps());
    out.name("dateOrder").word(time.dateOrder());
    out.name("parts").texts(time.parts());
    out.name("step").number(time.step());
    out.endObject();
  }

  private static Optional<TimeSettings> readTime(JsonIn in) throws IOException {
    if (in.name("time").absent()) {
      return Optional.empty();
    }
    in.beginObject();
    Column column = new Column(in.name("column").text(), in.name("type").word(Column.Type.class));
    OnFault outOfOrder = in.name("outOfOrder").word(OnFault.class);
    OnFault repeated = in.name("repeated").word(OnFault.class);
    OnGap gaps = in.name("gaps").word(OnGap.class);
    DateOrder dateOrder = in.name("dateOrder").word(DateOrder.class);
    List<String> parts = in.version() == 1 ? List.of() : in.name("parts").texts(MOST_NAMES);
    OptionalDouble step =
        in.version() < 3 || in.name("step").absent()
            ? OptionalDouble.empty()
            : OptionalDouble.of(in.number());
    in.endObject();
    return Optional.of(
        SettingsJson.checked(
            in,
            () -> new TimeSettings(column, outOfOrder, repeated, gaps, dateOrder, parts, step)));
  }
}
