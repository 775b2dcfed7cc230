package nsim.examples.internal.models.circuit;

import java.util.BitSet;
import nsim.engine.pdes.Randomness;

/** The value of each of a circuit's inputs in each cycle, cycle after cycle in one set of bits. */
public record Vectors(int cycles, int inputs, BitSet bits) {
  public boolean get(int cycle, int input) {
    return bits.get(cycle * inputs + input);
  }

  /** Inputs start at random, and each then changes in a cycle with the probability given. */
  public static Vectors random(int cycles, int inputs, double activity, long seed) {
    BitSet bits = new BitSet();
    for (int bit = 0; bit < cycles * inputs; bit++) {
      double chance = (double) (Randomness.at(seed, bit) >>> 11) * 0x1p-53;
      bits.set(bit, bit < inputs ? chance < 0.5 : bits.get(bit - inputs) ^ (chance < activity));
    }
    return new Vectors(cycles, inputs, bits);
  }
}
