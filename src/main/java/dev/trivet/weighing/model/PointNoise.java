package dev.trivet.weighing.model;

import dev.trivet.weighing.Method;
import dev.trivet.weighing.Noise;
import dev.trivet.weighing.WeighingSettings;
import dev.trivet.weighing.measuring.TurnFit;

/**
 * How far noise moves a point, and the axis. Each variance is along either direction.
 *
 * @param reading the noise of one reading
 * @param wanderMm2 how the axis scatters from part to part, which costs a part nothing
 * @param driftShare how far it creeps with each part, as a share of a point's variance
 */
record PointNoise(
    WeighingSettings settings,
    Noise reading,
    double seatingMm2,
    double wanderMm2,
    double driftShare) {
  PointNoise withSeating(double otherMm2) {
    return new PointNoise(settings, reading, otherMm2, wanderMm2, driftShare);
  }

  PointNoise withDrift(double share) {
    return new PointNoise(settings, reading, seatingMm2, wanderMm2, share);
  }

  /** The legs' x² sum to 1.5 R². */
  double readingMm2(double massG, double extraNoiseG2) {
    double mmPerG = settings.radiusMm() / massG;
    return 1.5 * mmPerG * mmPerG * (reading.sigmaG() * reading.sigmaG() + extraNoiseG2);
  }

  double readingMm2(PartPoints part) {
    return readingMm2(part.massG, part.extraNoiseG2);
  }

  double pointMm2(PartPoints part) {
    return readingMm2(part) + seatingMm2;
  }

  /**
   * What moves all of a part's points alike: a wandering axis, and the fixture's error. That error
   * draws the circle as an ellipse, which shifts the centre of three points on it by up to the
   * radius times offset / R.
   */
  double wholePartMm2(PartPoints part) {
    double squaresMm4 = part.nominal.eccentricityMm().squared() * part.nominal.centreMm().squared();
    return wanderMm2 + squaresMm4 / (4 * settings.radiusMm() * settings.radiusMm());
  }

  double spreadRad() {
    return Math.toRadians(
        settings.method() == Method.CIRCLE
            ? Thresholds.CIRCLE_SPREAD_DEG
            : settings.turnSpreadDeg());
  }

  TurnFit fit(PartPoints part) {
    return part.fit(pointMm2(part), spreadRad());
  }

  /**
   * The part's misfit in mm² if its turns are taken as exact, which bounds the noise from above.
   */
  ChiSquared nominalMisfit(PartPoints part) {
    return new ChiSquared(part.nominal.squaresMm2(), part.nominal.degrees(pointMm2(part)));
  }
}
