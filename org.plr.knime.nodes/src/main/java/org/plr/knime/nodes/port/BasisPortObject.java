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
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.table.ModelFile;

/** The poles that TIB Designer hands to SRDF Identifier. Immutable. */
public final class BasisPortObject implements PortObject {
  public static final PortType TYPE =
      PortTypeRegistry.getInstance().getPortType(BasisPortObject.class);
  public static final PortType TYPE_OPTIONAL =
      PortTypeRegistry.getInstance().getPortType(BasisPortObject.class, true);

  private final ChannelPoles poles;

  public BasisPortObject(ChannelPoles poles) {
    this.poles = poles;
  }

  public ChannelPoles poles() {
    return poles;
  }

  @Override
  public BasisPortSpec getSpec() {
    return new BasisPortSpec(poles);
  }

  @Override
  public String getSummary() {
    return "Poles: %s for innovations, %s for past values, %s for inputs"
        .formatted(poles.innovations().size(), poles.past().size(), poles.inputs().size());
  }

  @Override
  public JComponent[] getViews() {
    return new JComponent[0];
  }

  /** Registered in plugin.xml. */
  public static final class Serializer extends PortObjectSerializer<BasisPortObject> {
    @Override
    public void savePortObject(
        BasisPortObject basis, PortObjectZipOutputStream out, ExecutionMonitor monitor)
        throws IOException {
      out.putNextEntry(new ZipEntry(BasisPortSpec.ENTRY));
      ModelFile.writeBasis(basis.poles, out);
    }

    @Override
    public BasisPortObject loadPortObject(
        PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor monitor)
        throws IOException {
      return new BasisPortObject(JsonEntry.read(in, BasisPortSpec.ENTRY, ModelFile::readBasis));
    }
  }
}
