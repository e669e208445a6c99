package org.plr.knime.nodes.port;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.plr.knime.core.plot.Pages;
import org.plr.knime.core.plot.ResponsePlot;
import org.plr.knime.core.plot.View;
import org.plr.knime.core.table.BasisTables;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.nodes.webui.HtmlViews;

/**
 * Gives the ports their views when the bundle starts. The desktop lists the views of all port types
 * once, before it initialises any port's class, so a static block would come too late.
 */
public final class PortViews implements BundleActivator {
  @Override
  public void start(BundleContext context) {
    HtmlViews.showAtPorts(BasisPortObject.class, "Basis", PortViews::basis);
    HtmlViews.showGroupsAtPorts(ModelPortObject.class, "Response", PortViews::response);
  }

  @Override
  public void stop(BundleContext context) {
    // KNIME has no way to withdraw a port view.
  }

  private static String basis(BasisPortObject port) {
    return Pages.basis(port.poles(), BasisTables.defaultLags(port.poles()));
  }

  private static View response(ModelPortObject port) {
    TableModel model = port.model();
    ResponsePlot.Kind kind =
        model.settings().inputColumns().isEmpty()
            ? ResponsePlot.Kind.IMPULSE
            : ResponsePlot.Kind.STEP;
    return ResponsePlot.of(model, "", kind, model.settlingLags()).view();
  }
}
