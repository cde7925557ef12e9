package io.kubestall.explain;

/**
 * How much of the threads a prompt shows.
 *
 * @param budget the most characters of a whole prompt
 * @param stacks the most distinct stacks of one JVM
 * @param depth the most frames of one stack
 * @param foldLibraries whether runs of JDK and framework frames are only counted
 * @param stackless whether threads without a stack, such as the collector's, are listed
 */
public record Detail(int budget, int stacks, int depth, boolean foldLibraries, boolean stackless) {
  public static final int SMALLEST_BUDGET = 6_000;
  public static final Detail DEFAULT = new Detail(24_000, 30, 16, true, true);

  public Detail {
    if (budget < SMALLEST_BUDGET) {
      throw new IllegalArgumentException(
          "A prompt needs a budget of at least " + SMALLEST_BUDGET + " characters");
    }
  }
}
