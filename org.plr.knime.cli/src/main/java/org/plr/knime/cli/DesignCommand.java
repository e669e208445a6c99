package org.plr.knime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.PoleDescription;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.PoleEstimate;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Coefficient.Channel;
import org.plr.knime.core.plot.Pages;
import org.plr.knime.core.table.BasisTables;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code plr design}: what the TIB Designer node does. */
@Command(
    name = "design",
    customSynopsis = "plr design DESIGN... [--out DIR] [OPTIONS]",
    description = "Design poles, or estimate them from a training file, and print their list.",
    footer = {
      "",
      "Examples:",
      "  plr design --time-constants 2,100,6 --season 12,3 --out basis",
      "  plr design --estimate training.csv --column demand --as-options"
    })
final class DesignCommand implements Runnable {
  private static final String POLES = "poles.csv";
  private static final String FUNCTIONS = "basis-functions.csv";
  private static final String MATRICES = "basis-matrices.csv";
  private static final String PAGE = "basis.html";
  private static final int POLES_DESCRIBED = 12;

  private final Terminal terminal;
  private final List<String> warnings = new ArrayList<>();

  @Option(
      names = "--channel",
      paramLabel = "KIND",
      description = "innovations (default), past (default with --estimate) or input.")
  private @Nullable Channel givenChannel;

  @Option(
      names = "--as-options",
      description = "Print options for plr identify, not the bare list.")
  private boolean asOptions;

  @Option(names = "--out", paramLabel = "DIR", description = "Also write tables and a page here.")
  private @Nullable Path out;

  @Option(
      names = "--lags",
      paramLabel = "N",
      description = "Length of the basis functions (default: until they have died away).")
  private @Nullable Integer lags;

  @ArgGroup(validate = false, heading = "%nDesigns (times in rows; several are joined):%n")
  private DesignOptions designOptions = new DesignOptions();

  @ArgGroup(validate = false, heading = "%nPoles from a file:%n")
  private PoleFiles poleFiles = new PoleFiles();

  @ArgGroup(validate = false, heading = FileOptions.HEADING)
  private FileOptions fileOptions = new FileOptions();

  DesignCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Inputs inputs = new Inputs(terminal.in(), fileOptions);
    Channel channel =
        Objects.requireNonNullElse(
            givenChannel, poleFiles.estimates() ? Channel.PAST : Channel.INNOVATIONS);
    List<Poles> designs = new ArrayList<>(designOptions.designs());
    designs.add(poleFiles.fromTable(inputs));
    PoleEstimate estimate = poleFiles.estimate(inputs, channel);
    ChannelPoles found = estimate.poles();
    designs.add(0, channel == Channel.PAST ? found.past() : found.innovations());
    Poles list = PoleDesigns.join(designs);
    ChannelPoles poles =
        switch (channel) {
          case INNOVATIONS -> new ChannelPoles(list, Poles.NONE, found.inputs());
          case PAST -> new ChannelPoles(Poles.NONE, list, found.inputs());
          case INPUT -> new ChannelPoles(Poles.NONE, Poles.NONE, list);
        };
    if (poles.isAutomatic()) {
      throw new InvalidInputException(
          "Choose a design, such as --time-constants 2,100,6 or --estimate FILE. See plr design"
              + " --help.");
    }
    warnings.addAll(inputs.warnings());
    warnings.addAll(estimate.warnings());
    if (out != null) {
      List<String> names = List.of(POLES, FUNCTIONS, MATRICES, PAGE);
      warnings.addAll(
          ResultFolder.fill(out, names, inputs.paths(), folder -> write(folder, poles)));
    }
    terminal.print(asOptions ? Summary.asOptions(poles) : list.toString());
    describe(list);
    if (!asOptions && (channel != Channel.INNOVATIONS || !found.inputs().isEmpty())) {
      terminal.tell("For plr identify: " + Summary.asOptions(poles));
    }
    terminal.warn(warnings);
    if (out != null) {
      terminal.tell(Summary.whereToLook(out, PAGE));
    }
  }

  private List<String> write(ResultFolder folder, ChannelPoles poles) throws IOException {
    int length = lags == null ? BasisTables.defaultLags(poles) : Limit.LAGS.check(lags);
    List<String> notes = new ArrayList<>();
    notes.addAll(TableFiles.write(folder, POLES, BasisTables.poles(poles)));
    notes.addAll(TableFiles.write(folder, FUNCTIONS, BasisTables.functions(poles, length)));
    notes.addAll(TableFiles.write(folder, MATRICES, BasisTables.matrices(poles)));
    folder.write(PAGE, Pages.basis(poles, length).getBytes(UTF_8));
    return notes;
  }

  /** On standard error, so that the list alone can be captured. */
  private void describe(Poles poles) {
    List<String> kinds =
        poles.list().stream().map(pole -> PoleDescription.of(pole).toString()).distinct().toList();
    terminal.tell(poles.size() + (poles.size() == 1 ? " pole:" : " poles:"));
    kinds.stream().limit(POLES_DESCRIBED).forEach(kind -> terminal.tell("  " + kind));
    if (kinds.size() > POLES_DESCRIBED) {
      terminal.tell("  and " + (kinds.size() - POLES_DESCRIBED) + " more");
    }
  }
}
