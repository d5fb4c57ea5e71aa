package dev.trivet.simulator;

import dev.trivet.weighing.Platform;
import dev.trivet.weighing.Point;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A stiff body on three springs, on a floor that shakes. It heaves, and rocks about two axes. Each
 * mode is held as what the springs carry: grams for the heave, and g·mm for the rocking.
 */
final class RingingPlatform {
  /** The platform, the indexer's table and the chuck. The cells are tared for them. */
  private static final double OWN_G = 400;

  /** How high the floor's sideways shaking acts, as a share of the radius. */
  private static final double LEVER_SHARE = 0.25;

  /** The conveyor's harmonics, beside its first tone. */
  private static final double[] TONE_SHARES = {1, 0.5, 0.4};

  /** The floor's rumble beside its first tone, over one second. It keeps the modes awake. */
  private static final double RUMBLE_SHARE = 0.035;

  /** A floor hardly accelerates below its own resonance, which is about here. */
  private static final double FLOOR_RAD_PER_S = 2 * Math.PI * 20;

  private final SplittableRandom random;
  private final double tickS;
  private final double floorShare;
  private final double leverMm;
  private final Point rockingAxis;
  private final Point shakingDirection;
  private final Mode heave;
  private final Mode along;
  private final Mode across;
  private final double conveyorRadPerS;
  private final double[] tonePhases = new double[TONE_SHARES.length];
  private final double[] sharesAtAxis;
  private final double[] sharesPerMmAlong;
  private final double[] sharesPerMmAcross;

  RingingPlatform(CellTraits traits, double tickS, SplittableRandom random) {
    this.random = random;
    this.tickS = tickS;
    floorShare = traits.floorMilliG / 1000;
    leverMm = LEVER_SHARE * traits.radiusMm;
    double faster = Math.sqrt(traits.stiffness);
    heave = new Mode(faster * random.nextDouble(35, 38));
    along = new Mode(faster * random.nextDouble(24, 26));
    across = new Mode(faster * random.nextDouble(26, 30));
    rockingAxis = Point.polar(1, random.nextDouble(Math.PI));
    shakingDirection = Point.polar(1, random.nextDouble(2 * Math.PI));
    conveyorRadPerS = 2 * Math.PI * random.nextDouble(9.7, 10.3);
    Arrays.setAll(tonePhases, tone -> random.nextDouble(2 * Math.PI));
    Platform legs =
        new Platform(traits.radiusMm, random.nextDouble(-0.3, 0.3), random.nextDouble(-0.3, 0.3));
    sharesAtAxis = legs.shares(Point.ORIGIN);
    sharesPerMmAlong = changeOfShares(legs, rockingAxis);
    sharesPerMmAcross = changeOfShares(legs, rockingAxis.turned(Math.PI / 2));
  }

  /**
   * Lets one tick pass.
   *
   * @param carriedG the mass that moves with the platform, which slows its modes
   * @param forceG all that presses on it, with that mass's weight
   */
  void advance(double nowS, double carriedG, double forceG, Point momentGmm) {
    double movingG = OWN_G + carriedG;
    double tones = 0;
    for (int tone = 0; tone < tonePhases.length && floorShare > 0; tone++) {
      tones += TONE_SHARES[tone] * Math.sin((tone + 1) * conveyorRadPerS * nowS + tonePhases[tone]);
    }
    double shakenG = movingG * floorShare;
    double slower = Math.sqrt(OWN_G / movingG);
    heave.advance(slower, forceG + shakenG * (tones + heave.rumble()));
    along.advance(
        slower,
        rockingAxis.dot(momentGmm)
            + shakenG * leverMm * (tones * shakingDirection.x() + along.rumble()));
    across.advance(
        slower,
        rockingAxis.cross(momentGmm)
            + shakenG * leverMm * (tones * shakingDirection.y() + across.rumble()));
  }

  /** What this leg's spring carries now. */
  double loadG(int leg) {
    return heave.carried * sharesAtAxis[leg]
        + along.carried * sharesPerMmAlong[leg]
        + across.carried * sharesPerMmAcross[leg];
  }

  private double[] changeOfShares(Platform legs, Point stepMm) {
    double[] change = legs.shares(stepMm);
    Arrays.setAll(change, leg -> change[leg] - sharesAtAxis[leg]);
    return change;
  }

  private final class Mode {
    final double emptyRadPerS;
    final double damping = random.nextDouble(0.02, 0.04);
    double carried;
    double rate;
    double floorPlace;
    double floorSpeed;

    Mode(double emptyHz) {
      emptyRadPerS = 2 * Math.PI * emptyHz;
    }

    /** The floor's next acceleration in this mode's direction: a damped spring, hit at random. */
    double rumble() {
      double hit = RUMBLE_SHARE * random.nextGaussian() / Math.sqrt(tickS);
      double acceleration = hit - floorSpeed - floorPlace;
      floorSpeed += tickS * FLOOR_RAD_PER_S * acceleration;
      floorPlace += tickS * FLOOR_RAD_PER_S * floorSpeed;
      return acceleration;
    }

    /** The rate is updated first, since plain Euler steps would feed the swing. */
    void advance(double slower, double applied) {
      double radPerS = emptyRadPerS * slower;
      rate += tickS * radPerS * (radPerS * (applied - carried) - 2 * damping * rate);
      carried += tickS * rate;
    }
  }
}
