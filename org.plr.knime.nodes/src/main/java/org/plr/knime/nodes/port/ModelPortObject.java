package org.plr.knime.nodes.port;

import java.io.IOException;
import java.util.zip.ZipEntry;
import javax.swing.JComponent;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;
import org.plr.knime.core.table.ModelFile;
import org.plr.knime.core.table.TableModel;

/** The models that SRDF Identifier has learned, one for each group. Immutable. */
public final class ModelPortObject implements PortObject {
  public static final PortType TYPE =
      PortTypeRegistry.getInstance().getPortType(ModelPortObject.class);
  public static final PortType TYPE_OPTIONAL =
      PortTypeRegistry.getInstance().getPortType(ModelPortObject.class, true);

  private static final String ENTRY = "model.json";

  private final TableModel model;

  public ModelPortObject(TableModel model) {
    this.model = model;
  }

  public TableModel model() {
    return model;
  }

  @Override
  public ModelPortSpec getSpec() {
    return new ModelPortSpec(model.settings());
  }

  @Override
  public String getSummary() {
    return "Columns: %s; series: %s; rows: %s"
        .formatted(
            String.join(", ", model.settings().model().columns()),
            model.groups().size(),
            model.rows());
  }

  @Override
  public JComponent[] getViews() {
    return new JComponent[0];
  }

  /** Registered in plugin.xml. */
  public static final class Serializer extends PortObjectSerializer<ModelPortObject> {
    @Override
    public void savePortObject(
        ModelPortObject port, PortObjectZipOutputStream out, ExecutionMonitor monitor)
        throws IOException {
      out.putNextEntry(new ZipEntry(ENTRY));
      ModelFile.write(port.model, out);
    }

    @Override
    public ModelPortObject loadPortObject(
        PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor monitor)
        throws IOException {
      return new ModelPortObject(JsonEntry.read(in, ENTRY, ModelFile::read));
    }
  }
}
