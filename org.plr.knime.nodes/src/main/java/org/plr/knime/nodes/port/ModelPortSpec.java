package org.plr.knime.nodes.port;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.ZipEntry;
import javax.swing.JComponent;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;
import org.knime.node.parameters.NodeParametersInput;
import org.plr.knime.core.table.ModelFile;
import org.plr.knime.core.table.TableSettings;

/**
 * What is known of a model before it has learned.
 *
 * @param settings they fix the columns of every table that is made from the model
 */
public record ModelPortSpec(TableSettings settings) implements PortObjectSpec {
  private static final String ENTRY = "settings.json";

  /** The settings of the model that arrives at a node, if one does. */
  public static Optional<TableSettings> at(NodeParametersInput input) {
    return Arrays.stream(input.getInPortSpecs())
        .filter(ModelPortSpec.class::isInstance)
        .map(spec -> ((ModelPortSpec) spec).settings())
        .findFirst();
  }

  @Override
  public JComponent[] getViews() {
    return new JComponent[0];
  }

  /** Registered in plugin.xml. */
  public static final class Serializer extends PortObjectSpecSerializer<ModelPortSpec> {
    @Override
    public void savePortObjectSpec(ModelPortSpec spec, PortObjectSpecZipOutputStream out)
        throws IOException {
      out.putNextEntry(new ZipEntry(ENTRY));
      ModelFile.writeSettings(spec.settings(), out);
    }

    @Override
    public ModelPortSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
      return new ModelPortSpec(JsonEntry.read(in, ENTRY, ModelFile::readSettings));
    }
  }
}
