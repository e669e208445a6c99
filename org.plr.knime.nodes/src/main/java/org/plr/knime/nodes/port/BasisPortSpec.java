package org.plr.knime.nodes.port;

import java.io.IOException;
import java.util.zip.ZipEntry;
import javax.swing.JComponent;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.table.ModelFile;

/**
 * What is known of a basis before it is made.
 *
 * @param poles its poles, or stand-ins for those that depend on the rows of a table
 */
public record BasisPortSpec(ChannelPoles poles) implements PortObjectSpec {
  static final String ENTRY = "basis.json";

  @Override
  public JComponent[] getViews() {
    return new JComponent[0];
  }

  /** Registered in plugin.xml. */
  public static final class Serializer extends PortObjectSpecSerializer<BasisPortSpec> {
    @Override
    public void savePortObjectSpec(BasisPortSpec spec, PortObjectSpecZipOutputStream out)
        throws IOException {
      out.putNextEntry(new ZipEntry(ENTRY));
      ModelFile.writeBasis(spec.poles(), out);
    }

    @Override
    public BasisPortSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
      return new BasisPortSpec(JsonEntry.read(in, ENTRY, ModelFile::readBasis));
    }
  }
}
