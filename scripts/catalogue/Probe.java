import java.math.BigDecimal;
import java.util.*;
import java.util.function.LongPredicate;

/** Spark stores neither an entry's type nor its limits, so they are found by trying texts on its converter. */
final class Probe {
  private static final List<String> SIZE_UNITS = List.of("b", "k", "m", "g");
  private static final List<String> TIME_UNITS = List.of("us", "ms", "s", "min", "h", "d");
  private final Object entry;
  private final Map<String, Object> facts = new LinkedHashMap<>();

  private Probe(Object entry) {
    this.entry = entry;
  }

  static Map<String, Object> factsOf(Object entry) {
    Probe probe = new Probe(entry);
    if (probe.convert("true") instanceof Boolean) probe.facts.put("type", "boolean");
    else if (probe.isFraction()) probe.fraction();
    else if (probe.convert("junk") instanceof Throwable refusal && !probe.wholeNumber()) probe.choices(refusal);
    return probe.facts;
  }

  private boolean isFraction() {
    return List.of("0.5", "1.5", "50.5").stream().map(this::convert)
        .anyMatch(value -> value instanceof Double || value != null && value.getClass().getName().endsWith("BigDecimal"));
  }

  /** Doubles are searched through their bits, which keep their order. */
  private void fraction() {
    facts.put("type", "number");
    TreeSet<Long> samples = new TreeSet<>();
    for (double sample : new double[] {0, 1e-9, 0.1, 0.5, 1, 1.5, 2, 50, 100, 1e9, Double.MAX_VALUE}) {
      samples.addAll(List.of(Double.doubleToLongBits(sample), -Double.doubleToLongBits(sample)));
    }
    long[] range = range(samples, bits -> accepts(Double.toString(toDouble(bits))));
    if (range[0] > samples.first()) bound(toDouble(range[0]), "min", toDouble(range[0] - 1), "above");
    if (range[1] < samples.last()) bound(toDouble(range[1]), "max", toDouble(range[1] + 1), "below");
  }

  private void bound(double accepted, String inclusive, double refused, String exclusive) {
    boolean isExclusive = refused == 0 || accepted != 0 && digits(refused) < digits(accepted);
    facts.put(isExclusive ? exclusive : inclusive, isExclusive ? refused : accepted);
  }

  private static int digits(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().precision();
  }

  private static double toDouble(long bits) {
    return Math.copySign(Double.longBitsToDouble(Math.abs(bits)), bits);
  }

  private boolean wholeNumber() {
    TreeSet<Long> samples = new TreeSet<>(List.of(192L, -Long.MAX_VALUE, Long.MAX_VALUE));
    for (long n = -10; n <= 32; n++) samples.add(n);
    for (int power = 6; power < 63; power++) samples.addAll(List.of(1L << power, -(1L << power)));
    Long sample = samples.tailSet(1L).stream().filter(n -> convert("" + n) instanceof Number).findFirst().orElse(null);
    if (sample == null) return false;
    // `m` alone would be both minutes and mebibytes.
    String size = SIZE_UNITS.stream().filter(u -> isUnit(sample, u.equals("b") ? u : u + "b")).findFirst().orElse(null);
    String time = TIME_UNITS.stream().filter(u -> isUnit(sample, u)).findFirst().orElse(null);
    // A few durations count nanoseconds, for which there is no suffix. They stay untyped.
    if (time == null && accepts("1s")) return true;
    boolean isInt = convert("" + sample) instanceof Integer;
    facts.put("type", size != null ? "size" : time != null ? "duration" : isInt ? "int" : "long");
    if (size != null || time != null) facts.put("unit", size != null ? size : time);
    long[] range = range(samples, n -> accepts("" + n));
    boolean isPlainInt = facts.get("type").equals("int");
    // Where only scattered numbers pass, such as multiples of five, the samples say nothing of the limits.
    boolean hasMin = range[0] > (isPlainInt ? Integer.MIN_VALUE : -(1L << 53));
    boolean hasMax = range[1] < (isPlainInt ? Integer.MAX_VALUE : 1L << 53);
    if (hasMin && (range[0] <= 1 || accepts("" + (range[0] + 1)))) facts.put("min", range[0]);
    if (hasMax && accepts("" + (range[1] - 1))) facts.put("max", range[1]);
    return true;
  }

  private boolean isUnit(long sample, String suffix) {
    return convert("" + sample).equals(convert(sample + suffix));
  }

  /** The lowest and highest accepted numbers. Gaps between them are not recorded. */
  private static long[] range(TreeSet<Long> samples, LongPredicate accepts) {
    long lowest = samples.stream().filter(accepts::test).findFirst().orElseThrow();
    long highest = samples.descendingSet().stream().filter(accepts::test).findFirst().orElseThrow();
    return new long[] {edge(lowest, samples.lower(lowest), accepts), edge(highest, samples.higher(highest), accepts)};
  }

  private static long edge(long accepted, Long refused, LongPredicate accepts) {
    while (refused != null && Math.abs(refused - accepted) > 1) {
      long middle = accepted + (refused - accepted) / 2;
      if (accepts.test(middle)) accepted = middle;
      else refused = middle;
    }
    return accepted;
  }

  /** The words of the refusal and of the entry's description that the converter takes. */
  private void choices(Throwable refusal) {
    String message = String.valueOf(refusal.getMessage());
    if (!message.matches("(?s).*(should be one of|Valid values are).*")) return;
    String words = message + " " + doc();
    Map<String, String> values = new TreeMap<>();
    for (String word : (words + " " + words.replace("-", "")).split(", |[^\\w,-]+|,$")) {
      if (!word.isEmpty() && accepts(word)) values.putIfAbsent(word.toLowerCase(Locale.ROOT), word);
    }
    for (String word : words.split("[^\\w-]+")) if (accepts(word)) values.putIfAbsent(word.toLowerCase(Locale.ROOT), word);
    if (values.isEmpty()) return;
    facts.put("values", values.values());
    if (values.values().stream().anyMatch(value -> accepts(swapCase(value)))) facts.put("anyCase", true);
  }

  private static String swapCase(String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    return upper.equals(word) ? word.toLowerCase(Locale.ROOT) : upper;
  }

  private String doc() {
    try {
      return (String) Registry.field(entry, "doc");
    } catch (Exception error) {
      throw new IllegalStateException(error);
    }
  }

  private boolean accepts(String text) {
    return !(convert(text) instanceof Throwable);
  }

  private Object convert(String text) {
    try {
      return Registry.convert(entry, text);
    } catch (Exception error) {
      throw new IllegalStateException(error);
    }
  }
}
