package nsim.engine.pdes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** A line of processes that each do a fixed thing, for cases small enough to follow on paper. */
final class Scripted extends EventModel<Long> {
  private final Consumer<Event> start;
  private final Consumer<Event> handler;
  final List<Long> committed = Collections.synchronizedList(new ArrayList<>());

  Scripted(int processes, long lookahead, Consumer<Event> start, Consumer<Event> handler) {
    super(processes, lookahead, 1);
    this.start = start;
    this.handler = handler;
  }

  /** Each pair is a process and the time of an event that it starts with. */
  static Consumer<Event> eventsAt(long... processesAndTimes) {
    return event -> {
      for (int pair = 0; pair < processesAndTimes.length; pair += 2) {
        if (processesAndTimes[pair] == event.process()) {
          event.schedule(event.process(), processesAndTimes[pair + 1], 0, 0, 0);
        }
      }
    };
  }

  @Override
  public void channels(int process, Channels channels) {
    if (process > 0) channels.to(process - 1, lookahead());
    if (process < processes() - 1) channels.to(process + 1, lookahead());
  }

  @Override
  protected Long start(Event event) {
    start.accept(event);
    return 0L;
  }

  @Override
  protected Long handle(Long handled, Event event) {
    handler.accept(event);
    return handled + 1;
  }

  @Override
  protected void commit(int process, long first, long second, long third) {
    committed.add(first);
  }
}
