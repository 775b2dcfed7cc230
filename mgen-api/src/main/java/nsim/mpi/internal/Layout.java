package nsim.mpi.internal;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Where the data of one item of a datatype lies, as runs of bytes, and how far apart items are. */
public record Layout(Element element, List<Run> runs, long size, long extent) {
  /** Consecutive bytes, counted from the item's start. */
  public record Run(long start, long length) {
    long end() {
      return start + length;
    }
  }

  public static Layout of(Element element, int count) {
    long bytes = (long) element.bytes() * count;
    return new Layout(element, List.of(new Run(0, bytes)), bytes, bytes);
  }

  /** Blocks of this layout's items; lengths and displacements count items. */
  public Layout indexed(int[] lengths, int[] displacements) {
    List<Run> joined = new ArrayList<>();
    long items = 0;
    long lowest = Long.MAX_VALUE;
    long highest = Long.MIN_VALUE;
    for (int block = 0; block < lengths.length; block++) {
      if (lengths[block] == 0) continue;
      items += lengths[block];
      lowest = Math.min(lowest, displacements[block]);
      highest = Math.max(highest, (long) displacements[block] + lengths[block]);
      forEachRun(displacements[block], lengths[block], run -> join(joined, run));
    }
    return new Layout(element, joined, items * size, items == 0 ? 0 : (highest - lowest) * extent);
  }

  private static void join(List<Run> runs, Run run) {
    if (runs.isEmpty() || runs.getLast().end() != run.start()) {
      runs.add(run);
    } else {
      Run last = runs.removeLast();
      runs.add(new Run(last.start(), last.length() + run.length()));
    }
  }

  public Layout withExtent(long bytes) {
    return new Layout(element, runs, size, bytes);
  }

  /** The bytes that memory must have to hold the items before this one. */
  public long reach(long items) {
    long end = 0;
    for (Run run : runs) end = Math.max(end, run.end());
    return items == 0 ? 0 : (items - 1) * extent + end;
  }

  /** Copies between items in memory and their packed form, as far as that goes. */
  public void copy(MemorySegment memory, long first, byte[] packed, boolean toMemory) {
    if (packed.length == 0) return;
    MemorySegment flat = MemorySegment.ofArray(packed);
    long[] done = {0};
    forEachRun(
        first,
        Math.ceilDiv(packed.length, size),
        run -> {
          long length = Math.min(run.length(), packed.length - done[0]);
          if (toMemory) MemorySegment.copy(flat, done[0], memory, run.start(), length);
          else MemorySegment.copy(memory, run.start(), flat, done[0], length);
          done[0] += length;
        });
  }

  private void forEachRun(long first, long count, Consumer<Run> action) {
    if (runs.size() == 1 && size == extent) {
      action.accept(new Run(first * extent + runs.getFirst().start(), count * size));
      return;
    }
    for (long item = first; item < first + count; item++) {
      for (Run run : runs) action.accept(new Run(item * extent + run.start(), run.length()));
    }
  }
}
