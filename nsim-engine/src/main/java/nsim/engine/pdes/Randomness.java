package nsim.engine.pdes;

/** Random numbers as pure functions of a seed and a place, so that no engine can change them. */
public final class Randomness {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Randomness() {}

  /**
   * Returns the value at an index of the stream with this seed; it may seed a further stream. This
   * is SplitMix64 (Steele, Lea and Flood, "Fast Splittable Pseudorandom Number Generators").
   */
  public static long at(long seed, long index) {
    long bits = seed + (index + 1) * GOLDEN_RATIO;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
