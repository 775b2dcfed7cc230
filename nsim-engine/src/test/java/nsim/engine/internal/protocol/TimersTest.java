package nsim.engine.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import nsim.engine.pdes.Time;
import org.junit.jupiter.api.Test;

class TimersTest {
  private record Pending(long time, boolean forRank, int number) {}

  private static final Comparator<Pending> ORDER =
      Comparator.comparingLong(Pending::time)
          .thenComparing(Pending::forRank)
          .thenComparingInt(Pending::number);

  @Test
  void timersRunByTimeThenMessagesFirstThenInOrderOfSetting() {
    for (int seed = 0; seed < 50; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Timers timers = new Timers();
      List<Pending> pending = new ArrayList<>();
      List<Pending> ran = new ArrayList<>();
      long now = 0;
      for (int number = 0; number < 200 || !pending.isEmpty(); number++) {
        if (number < 200 && (pending.isEmpty() || random.nextInt(5) < 3)) {
          Pending timer = new Pending(now + random.nextInt(4), random.nextBoolean(), number);
          pending.add(timer);
          if (timer.forRank()) timers.forRank(timer.time(), () -> ran.add(timer));
          else timers.forMessage(timer.time(), () -> ran.add(timer));
          continue;
        }
        Pending first = Collections.min(pending, ORDER);
        pending.remove(first);
        now = timers.nextTime();
        timers.runNext();
        assertThat(ran.getLast()).isEqualTo(first);
        assertThat(now).isEqualTo(first.time());
      }
      assertThat(timers.nextTime()).isEqualTo(Time.NEVER);
    }
  }
}
