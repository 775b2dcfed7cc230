package nsim.engine.pdes;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Tuning;
import nsim.engine.pdes.internal.engines.Engine;

/** The seeded cases of the contract suites, and a way of dividing each among threads. */
public final class Divisions {
  private Divisions() {}

  /** The soak asks for more cases, from another seed. */
  public static IntStream seeds(int usual) {
    int first = Integer.getInteger("nsim.firstSeed", 0);
    return IntStream.range(first, first + Integer.getInteger("nsim.cases", usual));
  }

  public static Parallelism random(Engine engine, long seed) {
    SplittableRandom random = new SplittableRandom(31 * seed + engine.label().hashCode());
    int threads = new int[] {1, 1, 2, 2, 3, 7}[random.nextInt(6)];
    Tuning.Partitioning[] partitionings = Tuning.Partitioning.values();
    Tuning.Predictor[] predictors = Tuning.Predictor.values();
    return new Parallelism(
        threads,
        threads + random.nextInt(4),
        true,
        new Tuning(
            partitionings[random.nextInt(partitionings.length)],
            predictors[random.nextInt(predictors.length)],
            engine.isOptimistic() && random.nextInt(4) == 0),
        random.nextInt(3) == 0);
  }
}
