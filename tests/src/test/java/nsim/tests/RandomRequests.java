package nsim.tests;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The SimGrid trace of a random program that is known to finish: its lines are written in one order
 * for all ranks, and a request ends only once its partner has started.
 */
final class RandomRequests {
  static final int BYTES = 100;

  private static final int RANKS = 3;
  private static final List<String> CALLS =
      List.of("wait", "waitall", "waitAny", "waitsome", "test", "testall", "testany");

  private record Channel(int source, int destination, int tag) {}

  private record Request(Channel channel, boolean sends, int number) {
    int rank() {
      return sends ? channel.source() : channel.destination();
    }
  }

  private final RandomGenerator random;
  private final List<String> calls = new ArrayList<>(CALLS);
  private final Map<Channel, Integer> sends = new HashMap<>();
  private final Map<Channel, Integer> receives = new HashMap<>();
  private final List<Request> open = new ArrayList<>();
  private final StringBuilder lines = new StringBuilder("0 init\n1 init\n2 init\n");

  RandomRequests(long seed) {
    random = new SplittableRandom(seed);
    Collections.shuffle(calls, random);
    calls.subList(random.nextInt(1, 4), calls.size()).clear();
    for (int step = 0; step < 40; step++) {
      int source = random.nextInt(RANKS);
      Channel channel =
          new Channel(source, (source + random.nextInt(1, RANKS)) % RANKS, random.nextInt(2));
      start(channel, random.nextBoolean());
      if (random.nextBoolean()) startPartner();
      end(random.nextInt(RANKS));
    }
    while (!open.isEmpty()) {
      startPartner();
      end(random.nextInt(RANKS));
    }
  }

  String text() {
    return lines.toString();
  }

  int messages() {
    return sends.values().stream().mapToInt(Integer::intValue).sum();
  }

  private void start(Channel channel, boolean send) {
    Request request =
        new Request(channel, send, (send ? sends : receives).merge(channel, 1, Integer::sum));
    open.add(request);
    String call = send ? "isend " + channel.destination() : "irecv " + channel.source();
    lines.append("%d %s %d %d 6\n".formatted(request.rank(), call, channel.tag(), BYTES));
  }

  private void startPartner() {
    open.stream()
        .filter(request -> !isMatched(request))
        .findFirst()
        .ifPresent(request -> start(request.channel(), !request.sends()));
  }

  private boolean isMatched(Request request) {
    return (request.sends() ? receives : sends).getOrDefault(request.channel(), 0)
        >= request.number();
  }

  private void end(int rank) {
    List<Request> ready = new ArrayList<>(open);
    ready.removeIf(request -> request.rank() != rank || !isMatched(request));
    if (ready.isEmpty()) return;
    Collections.shuffle(ready, random);
    String call = calls.get(random.nextInt(calls.size()));
    int count = call.endsWith("all") ? random.nextInt(ready.size()) + 1 : 1;
    open.removeAll(ready.subList(0, count));
    Channel first = ready.getFirst().channel();
    String arguments =
        switch (call) {
          case "wait", "test" ->
              " %d %d %d".formatted(first.source(), first.destination(), first.tag());
          case "waitall", "waitAny" -> " " + (count + random.nextInt(3) / 2);
          default -> "";
        };
    if (!call.equals("waitsome")) lines.append(rank + " " + call + arguments + "\n");
  }
}
