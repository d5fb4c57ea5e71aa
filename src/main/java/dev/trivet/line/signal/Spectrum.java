package dev.trivet.line.signal;

import dev.trivet.annotation.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The amplitude at each frequency of some cells' readings, through a Hann window. Heave is what the
 * cells do together, and rocking is the rms of what they do against each other.
 *
 * @param heaveG for each multiple of {@code stepHz}, the amplitude at one cell
 * @param resolutionHz one over the readings' duration
 */
@Internal
public record Spectrum(
    double stepHz, double resolutionHz, List<Double> heaveG, List<Double> rockingG) {
  /** A trend or a tail fills the frequencies below this many periods a window. */
  private static final double MIN_PERIODS = 2.5;

  /** Noise alone reaches this many times its median less than once in a million lines. */
  private static final double ABOVE_NOISE = 5;

  /** The window's side lobes are at 3 % of a tone. */
  private static final double ABOVE_SIDE_LOBES = 0.05;

  private static final double ABOVE_VALLEY = 1.5;

  /** A tone or a mode. */
  public record Peak(double hz, double amplitudeG, boolean heave) {}

  /** Each cell's samples are at even steps, over the same {@code seconds}. */
  public static Spectrum of(double[][] cells, double seconds) {
    int count = Arrays.stream(cells).mapToInt(cell -> cell.length).max().orElseThrow();
    int padded = Integer.highestOneBit(4 * count - 1);
    double[][][] lines = new double[cells.length][2][padded];
    for (int cell = 0; cell < cells.length; cell++) {
      double[] samples = cells[cell];
      double level = Taper.MEAN.of(samples).mean();
      for (int i = 0; i < count; i++) {
        double hann = 1 - Math.cos(2 * Math.PI * (i + 0.5) / count);
        double sample = samples[(int) ((long) i * samples.length / count)];
        lines[cell][0][i] = 2 * hann * (sample - level) / count;
      }
      FastFourierTransformer.transformInPlace(
          lines[cell], DftNormalization.STANDARD, TransformType.FORWARD);
    }
    List<Double> heaveG = new ArrayList<>();
    List<Double> rockingG = new ArrayList<>();
    for (int line = 0; line <= padded / 2; line++) {
      double real = 0;
      double imaginary = 0;
      double power = 0;
      for (double[][] cell : lines) {
        real += cell[0][line] / cells.length;
        imaginary += cell[1][line] / cells.length;
        power += (cell[0][line] * cell[0][line] + cell[1][line] * cell[1][line]) / cells.length;
      }
      double together = real * real + imaginary * imaginary;
      heaveG.add(Math.sqrt(together));
      rockingG.add(Math.sqrt(Math.max(0, power - together)));
    }
    return new Spectrum(count / seconds / padded, 1 / seconds, heaveG, rockingG);
  }

  /** The peaks of at least this amplitude that stand clear of the noise, lowest first. */
  public List<Peak> peaks(double leastG) {
    List<Peak> peaks = new ArrayList<>(peaks(heaveG, true, leastG));
    peaks.addAll(peaks(rockingG, false, leastG));
    peaks.sort(Comparator.comparingDouble(Peak::hz));
    return peaks;
  }

  private List<Peak> peaks(List<Double> amplitudesG, boolean heave, double leastG) {
    double[] g = amplitudesG.stream().mapToDouble(each -> each).toArray();
    int first = (int) Math.ceil(MIN_PERIODS * resolutionHz / stepHz);
    if (first >= g.length - 1) {
      return List.of();
    }
    // At a low rate the modes fill half the band, so the noise is sought in its quietest part.
    double noiseG = Math.min(StatUtils.percentile(g, 50), 2 * StatUtils.percentile(g, 20));
    double floorG =
        Math.max(
            Math.max(leastG, ABOVE_NOISE * noiseG),
            ABOVE_SIDE_LOBES * StatUtils.max(g, first, g.length - first));
    List<Peak> peaks = new ArrayList<>();
    double valleyG = g[first / 2];
    for (int line = first / 2 + 1; line < g.length - 1; line++) {
      valleyG = Math.min(valleyG, g[line]);
      if (g[line] > g[line - 1] && g[line] >= g[line + 1] && g[line] > ABOVE_VALLEY * valleyG) {
        if (line >= first && g[line] > floorG) {
          double shift =
              (g[line + 1] - g[line - 1]) / (4 * g[line] - 2 * g[line - 1] - 2 * g[line + 1]);
          peaks.add(new Peak((line + shift) * stepHz, g[line], heave));
        }
        valleyG = g[line];
      }
    }
    return peaks;
  }
}
