package org.plr.knime.nodes.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.knime.filehandling.core.connections.FSCategory;
import org.knime.filehandling.core.connections.FSFiles;
import org.knime.filehandling.core.connections.FSLocation;
import org.knime.filehandling.core.connections.location.FSPathProvider;
import org.knime.filehandling.core.connections.location.FSPathProviderFactory;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.ModelFile;
import org.plr.knime.core.table.SafeWriter;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.lifecycle.Ports;
import org.plr.knime.nodes.port.ModelParser;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.nodes.webui.ModelFileSource;
import org.plr.knime.nodes.webui.ModelFileTarget;

/** Reads and writes model.json wherever KNIME's file chooser can point. */
public final class ModelFiles {
  private ModelFiles() {}

  private interface PathAction<T> {
    T apply(Path path) throws IOException;
  }

  /** The settings of the model at a port or in the chosen file; empty if there is neither. */
  public static Optional<TableSettings> settings(Ports specs, int port, ModelFileSource source) {
    Optional<TableSettings> connected =
        specs.optional(port, ModelPortSpec.class).map(ModelPortSpec::settings);
    if (connected.isPresent() && source.location().isPresent()) {
      throw new InvalidInputException(
          "A model is connected and a model file is chosen; disconnect the port or untick \"Read"
              + " the model from a file\".");
    }
    return settings(source).or(() -> connected);
  }

  /** The settings of the model in the chosen file; empty if none is chosen. */
  public static Optional<TableSettings> settings(ModelFileSource source) {
    return source.location().map(file -> read(file, ModelFile::readSettings));
  }

  /** Whether a file is chosen that does not exist. */
  public static boolean isAbsent(ModelFileSource source) {
    return source.location().filter(file -> at(file, "read", ModelFiles::isAbsent)).isPresent();
  }

  /** Any other failure is an error, lest a job replace a model that it merely could not reach. */
  private static boolean isAbsent(Path path) throws IOException {
    try {
      path.getFileSystem().provider().checkAccess(path);
      return false;
    } catch (NoSuchFileException e) {
      return true;
    }
  }

  /** The model at a port or in the chosen file; empty if there is neither. */
  public static Optional<TableModel> model(Ports inputs, int port, ModelFileSource source) {
    return inputs
        .optional(port, ModelPortObject.class)
        .map(ModelPortObject::model)
        .or(() -> model(source));
  }

  /** The model in the chosen file; empty if none is chosen. */
  public static Optional<TableModel> model(ModelFileSource source) {
    return source.location().map(file -> read(file, ModelFile::read));
  }

  /** The refusal of a node that needs a model and has none. */
  public static InvalidInputException noModel() {
    return new InvalidInputException("Connect a model, or choose a model file in the dialog.");
  }

  /** Refuses a file that may not be replaced, before the work that would be lost. */
  public static void checkWritable(ModelFileTarget target) {
    Optional<FSLocation> file = target.location();
    if (file.isPresent() && at(file.get(), "write", FSFiles::exists) && !target.overwrite()) {
      throw new InvalidInputException(
          "The model file \"%s\" exists; choose another, or tick \"Overwrite an existing file\" (under the advanced settings)."
              .formatted(file.get().getPath()));
    }
  }

  /** Writes the model, if a file is chosen. */
  public static void write(TableModel model, ModelFileTarget target) {
    checkWritable(target);
    target.location().ifPresent(file -> at(file, "write", path -> write(model, file, path)));
  }

  private static Path write(TableModel model, FSLocation file, Path path) throws IOException {
    if (file.getFSCategory() == FSCategory.CUSTOM_URL) {
      // A URL has no folder in which to prepare the file.
      return writeInPlace(model, path);
    }
    if (FSFiles.exists(path) && FSFiles.isDirectory(path)) {
      throw new IOException("it is a folder.");
    }
    Path folder = path.toAbsolutePath().normalize().getParent();
    if (folder != null && !FSFiles.exists(folder)) {
      FSFiles.createDirectories(folder);
    }
    SafeWriter.write(path, out -> ModelFile.write(model, out));
    return path;
  }

  private static Path writeInPlace(TableModel model, Path path) throws IOException {
    try (OutputStream out = FSFiles.newOutputStream(path)) {
      ModelFile.write(model, out);
    }
    return path;
  }

  private static <T> T read(FSLocation file, ModelParser<T> parser) {
    return at(
        file,
        "read",
        path -> {
          try (InputStream in = FSFiles.newInputStream(path)) {
            return parser.parse(in);
          }
        });
  }

  private static <T> T at(FSLocation file, String verb, PathAction<T> action) {
    if (file.getPath().isBlank()) {
      throw new InvalidInputException("Choose the model file to " + verb + ".");
    }
    try (FSPathProviderFactory system = FSPathProviderFactory.newFactory(Optional.empty(), file);
        FSPathProvider provider = system.create(file)) {
      return action.apply(provider.getPath());
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException(
          "Cannot %s the model file \"%s\": %s".formatted(verb, file.getPath(), reason(e)), e);
    }
  }

  private static String reason(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "it does not exist.";
    }
    return e instanceof AccessDeniedException
        ? "access is denied."
        : String.valueOf(e.getMessage());
  }
}
