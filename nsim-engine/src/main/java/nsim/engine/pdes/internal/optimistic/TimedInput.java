package nsim.engine.pdes.internal.optimistic;

import nsim.engine.pdes.Processes;

/**
 * An input as a value, which can be kept, taken back and given again.
 *
 * @param serial counts its sender's partition's sends, so one sender's inputs stay in order
 */
record TimedInput(
    int source,
    long serial,
    int target,
    long time,
    int port,
    long first,
    long second,
    long third,
    long fourth)
    implements Comparable<TimedInput> {
  @Override
  public int compareTo(TimedInput other) {
    if (time != other.time) return Long.compare(time, other.time);
    return source != other.source
        ? Integer.compare(source, other.source)
        : Long.compare(serial, other.serial);
  }

  long giveTo(Processes processes) {
    return processes.receive(target, time, port, first, second, third, fourth);
  }

  /** The input without its serial number, for checking that a redone step sends the same inputs. */
  TimedInput withoutSerial() {
    return new TimedInput(source, 0, target, time, port, first, second, third, fourth);
  }
}
