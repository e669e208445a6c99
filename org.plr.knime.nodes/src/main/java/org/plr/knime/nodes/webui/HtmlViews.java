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
import java.util.stream.IntStream;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.webui.UIExtension;
import org.knime.core.webui.data.ApplyDataService;
import org.knime.core.webui.data.DataServiceProvider;
import org.knime.core.webui.data.InitialDataService;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.data.util.InputPortUtil;
import org.knime.core.webui.node.port.PortView;
import org.knime.core.webui.node.port.PortViewFactory;
import org.knime.core.webui.node.port.PortViewManager;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.page.Page;
import org.plr.knime.core.plot.View;

/** Shows one self-contained page as the view of a node or of a port. */
public final class HtmlViews {
  private HtmlViews() {}

  /** Answers a page that asks for a group. Public because KNIME calls it by reflection. */
  public static final class GroupService {
    private final Supplier<Optional<Supplier<View>>> groups;

    private GroupService(Supplier<Optional<Supplier<View>>> groups) {
      this.groups = groups;
    }

    /** As {@link View#group}. */
    public String group(int index) {
      return groups
          .get()
          .orElseThrow(() -> new IllegalStateException("Execute the node again to see this group."))
          .get()
          .group(index);
    }
  }

  /** Gives every executed port of a type a page in KNIME's port monitor. */
  public static <T extends PortObject> void showAtPorts(
      Class<T> type, String label, Function<T, String> html) {
    register(type, label, object -> new OfPort(() -> html.apply(object), Optional::empty));
  }

  /** As {@link #showAtPorts}, for a page in which any group can be opened. */
  public static <T extends PortObject> void showGroupsAtPorts(
      Class<T> type, String label, Function<T, View> view) {
    register(
        type,
        label,
        object ->
            new OfPort(
                () -> view.apply(object).html(), () -> Optional.of(() -> view.apply(object))));
  }

  private static <T extends PortObject> void register(
      Class<T> type, String label, PortViewFactory<T> views) {
    PortViewManager.registerPortViews(
        type, List.of(new PortViewManager.PortViewDescriptor(label, views)), List.of(), List.of(0));
  }

  static NodeView ofNode(PageSource source) {
    NodeContainer node = NodeContext.getContext().getNodeContainer();
    return new OfNode(
        source::page,
        () ->
            source.groups(
                InputPortUtil.getInputPortObjectsExcludingVariablePort(node), outputs(node)));
  }

  private static PortObject[] outputs(NodeContainer node) {
    return IntStream.range(1, node.getNrOutPorts())
        .mapToObj(port -> node.getOutPort(port).getPortObject())
        .toArray(PortObject[]::new);
  }

  private static String hostScript() {
    try (InputStream in = HtmlViews.class.getResourceAsStream("host.js")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A page that holds its own data, and so asks KNIME only for further groups. */
  private abstract static class SelfContained implements UIExtension, DataServiceProvider {
    private final Supplier<String> html;
    private final Supplier<Optional<Supplier<View>>> groups;

    SelfContained(Supplier<String> html, Supplier<Optional<Supplier<View>>> groups) {
      this.html = html;
      this.groups = groups;
    }

    @Override
    public Page getPage() {
      Page.StringSupplier hosted =
          () ->
              "%s<script>window.plrServesGroups = %s;\n%s</script>"
                  .formatted(html.get(), groups.get().isPresent(), hostScript());
      return Page.create().fromString(hosted, StandardCharsets.UTF_8).relativePath("index.html");
    }

    @Override
    public <D> Optional<InitialDataService<D>> createInitialDataService() {
      return Optional.empty();
    }

    @Override
    public Optional<RpcDataService> createRpcDataService() {
      return Optional.of(RpcDataService.builder(new GroupService(groups)).build());
    }
  }

  private static final class OfPort extends SelfContained implements PortView {
    OfPort(Supplier<String> html, Supplier<Optional<Supplier<View>>> groups) {
      super(html, groups);
    }
  }

  private static final class OfNode extends SelfContained implements NodeView {
    OfNode(Supplier<String> html, Supplier<Optional<Supplier<View>>> groups) {
      super(html, groups);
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
