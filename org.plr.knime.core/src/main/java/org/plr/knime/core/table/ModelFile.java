package org.plr.knime.core.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Set;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.table.internal.store.JsonIn;
import org.plr.knime.core.table.internal.store.JsonOut;
import org.plr.knime.core.table.internal.store.SeriesJson;
import org.plr.knime.core.table.internal.store.SettingsJson;

/**
 * The JSON format of models, their settings and bases. Streams are left open. A file that is
 * truncated, foreign, damaged, too large or newer is refused with an {@link InvalidInputException}.
 */
public final class ModelFile {
  private static final String MODEL = "plr-model";
  private static final String SETTINGS = "plr-settings";
  private static final String BASIS = "plr-basis";

  private ModelFile() {}

  public static void write(TableModel model, OutputStream out) throws IOException {
    JsonOut json = new JsonOut(out, MODEL);
    SettingsJson.write(model.settings(), json);
    SeriesJson.write(model.all(), json);
    json.checksum();
    json.finish();
  }

  public static TableModel read(InputStream in) throws IOException {
    return JsonIn.read(
        in,
        "model",
        Set.of(MODEL),
        (json, format) -> {
          TableModel model = new TableModel(SeriesJson.read(SettingsJson.read(json), json));
          json.checksum();
          json.finish();
          return model;
        });
  }

  /** Writes settings alone, as the spec of a KNIME model port holds them. */
  public static void writeSettings(TableSettings settings, OutputStream out) throws IOException {
    JsonOut json = new JsonOut(out, SETTINGS);
    SettingsJson.write(settings, json);
    json.finish();
  }

  /** Reads what {@link #writeSettings} wrote, or only the settings at the start of a model. */
  public static TableSettings readSettings(InputStream in) throws IOException {
    return JsonIn.read(
        in,
        "model",
        Set.of(SETTINGS, MODEL),
        (json, format) -> {
          TableSettings settings = SettingsJson.read(json);
          if (format.equals(SETTINGS)) {
            json.finish();
          }
          return settings;
        });
  }

  public static void writeBasis(ChannelPoles poles, OutputStream out) throws IOException {
    JsonOut json = new JsonOut(out, BASIS);
    SettingsJson.writePoles(poles, json);
    json.finish();
  }

  public static ChannelPoles readBasis(InputStream in) throws IOException {
    return JsonIn.read(
        in,
        "basis",
        Set.of(BASIS),
        (json, format) -> {
          ChannelPoles poles = SettingsJson.readPoles(json);
          json.finish();
          return poles;
        });
  }
}
