package org.plr.knime.nodes.dialog;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.plr.knime.core.InvalidInputException;

/**
 * Numbers that are typed as text. KNIME's own number field will not do for a share: its arrows step
 * by 0.1, and it replaces a value that is out of range without asking.
 */
public final class NumberText {
  private static final String NUMBER = "[-+−]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?";
  private static final Pattern ONE = Pattern.compile(NUMBER);

  /** A comma needs a space after it, or 365,25 would be taken for two numbers. */
  private static final Pattern BETWEEN = Pattern.compile("\\s*(;|,\\s|,$)\\s*|\\s+(?!%)");

  private NumberText() {}

  /** The number, or NaN if the text is none. */
  static double number(String text) {
    return decimal(text).map(BigDecimal::doubleValue).orElse(Double.NaN);
  }

  /** A number above 0 and at most 1. Refuses any other text, naming the option by its label. */
  public static double upToOne(String text, String label, String example) {
    double number = number(text);
    if (!(number > 0 && number <= 1)) {
      throw new InvalidInputException(
          "\"%s\" (under the advanced settings) must be above 0 and at most 1, such as %s."
              .formatted(label, example));
    }
    return number;
  }

  /** The share that 95, 95% and 0.95 all mean, or NaN unless it lies between 0 and 1. */
  public static double share(String text) {
    String bare = text.strip().replaceFirst("\\s*%$", "");
    boolean percent = text.strip().endsWith("%") || number(bare) > 1;
    double share =
        decimal(bare).map(value -> value.movePointLeft(percent ? 2 : 0).doubleValue()).orElse(0.0);
    return share > 0 && share < 1 ? share : Double.NaN;
  }

  /** The shortest text of a number; none for NaN. */
  static String of(double number) {
    return Double.isFinite(number) ? plain(BigDecimal.valueOf(number)) : "";
  }

  /** A finite number without an exponent or trailing zeros. */
  static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** A confidence as a share. Refuses a text that is no percentage. */
  public static double confidence(String text) {
    double share = share(text);
    if (Double.isNaN(share)) {
      throw new InvalidInputException(
          "\"" + Labels.CONFIDENCE + "\" must be a percentage below 100, such as 95.");
    }
    return share;
  }

  /** A text that {@link #share} reads as this share. */
  public static String ofShare(double share) {
    return share > 0.01 && share < 1
        ? plain(BigDecimal.valueOf(share).movePointRight(2))
        : of(share);
  }

  /** The items of a list. */
  public static List<String> items(String text) {
    return BETWEEN.splitAsStream(text.strip()).filter(item -> !item.isEmpty()).toList();
  }

  /** The numbers of a list. Refuses any other text, naming the option by its label. */
  public static List<Double> numbers(String text, String label) {
    List<Double> numbers = items(text).stream().map(NumberText::number).toList();
    if (!numbers.stream().allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          ("\"%s\" is \"%s\". Give numbers with a point for decimals, and a comma and a space"
                  + " between them.")
              .formatted(label, text));
    }
    return numbers;
  }

  private static Optional<BigDecimal> decimal(String text) {
    return Optional.of(text.strip())
        .filter(ONE.asMatchPredicate())
        .map(number -> new BigDecimal(number.replace('−', '-')));
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** Saves a typed number as a double, which a flow variable can control. */
  public abstract static class SavedAsDouble implements NodeParametersPersistor<String> {
    private final String key;

    protected SavedAsDouble(String key) {
      this.key = key;
    }

    protected double read(String text) {
      return number(text);
    }

    protected String show(double number) {
      return of(number);
    }

    @Override
    public final String load(NodeSettingsRO settings) throws InvalidSettingsException {
      return show(settings.getDouble(key));
    }

    @Override
    public final void save(String text, NodeSettingsWO settings) {
      settings.addDouble(key, read(text));
    }

    @Override
    public final String[][] getConfigPaths() {
      return new String[][] {{key}};
    }
  }
}
