package dev.trivet.scale;

/** The units of mass that balances send, by their exact definitions. */
enum MassUnit {
  GRAM("g", 1),
  MILLIGRAM("mg", 1e-3),
  KILOGRAM("kg", 1e3),
  MICROGRAM("ug", 1e-6),
  CARAT("ct", 0.2),
  GRAIN("GN", 0.06479891),
  PENNYWEIGHT("dwt", 1.55517384),
  OUNCE("oz", 28.349523125),
  TROY_OUNCE("ozt", 31.1034768),
  POUND("lb", 453.59237);

  private static final MassUnit[] ALL = values();

  private final String symbol;
  private final double grams;

  MassUnit(String symbol, double grams) {
    this.symbol = symbol;
    this.grams = grams;
  }

  /** The grams in the unit spelt by these bytes, or NaN if it is no unit of mass. */
  static double gramsPer(byte[] line, int from, int to) {
    for (MassUnit unit : ALL) {
      if (unit.isSpeltBy(line, from, to)) {
        return unit.grams;
      }
    }
    return Double.NaN;
  }

  private boolean isSpeltBy(byte[] line, int from, int to) {
    boolean same = to - from == symbol.length();
    for (int i = 0; same && i < symbol.length(); i++) {
      same = line[from + i] == symbol.charAt(i);
    }
    return same;
  }
}
