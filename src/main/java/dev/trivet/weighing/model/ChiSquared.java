package dev.trivet.weighing.model;

/** A sum of squares over its variance, and its degrees of freedom. */
record ChiSquared(double chiSquared, double degrees) {
  static final ChiSquared NONE = new ChiSquared(0, 0);

  ChiSquared plus(ChiSquared other) {
    return new ChiSquared(chiSquared + other.chiSquared, degrees + other.degrees);
  }

  ChiSquared minus(ChiSquared other) {
    return new ChiSquared(chiSquared - other.chiSquared, degrees - other.degrees);
  }

  double ratio() {
    return chiSquared / degrees;
  }
}
