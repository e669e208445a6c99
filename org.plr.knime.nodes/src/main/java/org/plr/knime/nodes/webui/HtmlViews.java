package org.plr.knime.nodes.webui;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.port.PortObject;
import org.knime.core.webui.UIExtension;
import org.knime.core.webui.data.ApplyDataService;
import org.knime.core.webui.data.DataServiceProvider;
import org.knime.core.webui.data.InitialDataService;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.port.PortView;
import org.knime.core.webui.node.port.PortViewFactory;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.page.Page;

/** Shows one self-contained page as the view of a node or of a port. */
public final class HtmlViews {
  private HtmlViews() {}

  /** Gives every executed port of a type a page in KNIME's port monitor. */
  public static <T extends PortObject> void showAtPorts(
      Class<T> type, String label, Function<T, String> html) {
    PortViewFactory<T> views = object -> new OfPort(() -> html.apply(object));
    PortViewManager.registerPortViews(
        type, List.of(new PortViewManager.PortViewDescriptor(label, views)), List.of(), List.of(0));
  }

  static NodeView ofNode(Supplier<String> html) {
    return new OfNode(() -> html.get() + "<script>" + reportScript() + "</script>");
  }

  private static String reportScript() {
    try (InputStream in = HtmlViews.class.getResourceAsStream("report.js")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A page that holds its own data, and so asks KNIME for none. */
  private abstract static class SelfContained implements UIExtension, DataServiceProvider {
    private final Page.StringSupplier html;

    SelfContained(Supplier<String> html) {
      this.html = html::get;
    }

    @Override
    public Page getPage() {
      return Page.create().fromString(html, StandardCharsets.UTF_8).relativePath("index.html");
    }

    @Override
    public <D> Optional<InitialDataService<D>> createInitialDataService() {
      return Optional.empty();
    }

    @Override
    public Optional<RpcDataService> createRpcDataService() {
      return Optional.empty();
    }
  }

  private static final class OfPort extends SelfContained implements PortView {
    OfPort(Supplier<String> html) {
      super(html);
    }
  }

  private static final class OfNode extends SelfContained implements NodeView {
    OfNode(Supplier<String> html) {
      super(html);
    }

    @Override
    public boolean canBeUsedInReport() {
      return true;
    }

    @Override
    public <D> Optional<ApplyDataService<D>> createApplyDataService() {
      return Optional.empty();
    }

    @Override
    public void validateSettings(NodeSettingsRO settings) {
      // The page has no settings of its own.
    }

    @Override
    public void loadValidatedSettingsFrom(NodeSettingsRO settings) {
      // The page has no settings of its own.
    }
  }
}
