package nsim.mgen.internal;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One rank's entry into a collective call.
 *
 * @param number how many collective calls the rank has made on the communicator before
 * @param member the caller's rank in the communicator
 * @param pairs in an alltoallv, the sizes that must agree with each other rank's
 */
public record CollectiveCall(
    long context,
    long number,
    Members members,
    int member,
    Signature signature,
    @Nullable Pairs pairs)
    implements Serializable {
  /** The bytes that a rank sends to, and expects from, the ranks for which they are not 0. */
  public record Pairs(Map<Integer, Long> sent, Map<Integer, Long> expected)
      implements Serializable {
    static Pairs of(long[] sent, long[] expected) {
      return new Pairs(withoutZeros(sent), withoutZeros(expected));
    }

    public long sentTo(int member) {
      return sent.getOrDefault(member, 0L);
    }

    public long expectedFrom(int member) {
      return expected.getOrDefault(member, 0L);
    }

    private static Map<Integer, Long> withoutZeros(long[] bytes) {
      Map<Integer, Long> sizes = new HashMap<>();
      for (int member = 0; member < bytes.length; member++) {
        if (bytes[member] != 0) sizes.put(member, bytes[member]);
      }
      return sizes;
    }
  }
}
