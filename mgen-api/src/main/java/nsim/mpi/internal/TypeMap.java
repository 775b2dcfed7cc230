package nsim.mpi.internal;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Where the data of one item of a datatype lies, as runs of bytes, and how far apart items are.
 *
 * @param element what a buffer of it is made of, and so the unit of the sizes that programs see
 * @param resized whether the program chose the bounds, which then outrank those of other blocks
 */
public record TypeMap(
    Element element, List<Run> runs, long size, long lowerBound, long extent, boolean resized) {
  /** Consecutive primitives of one kind; both numbers are bytes, from the item's origin. */
  public record Run(Element element, long start, long length) {
    long end() {
      return start + length;
    }
  }

  /** Consecutive items, at a displacement in bytes. */
  public record Block(TypeMap type, int count, long displacement) {}

  public static TypeMap of(Element element) {
    int bytes = element.bytes();
    return new TypeMap(element.part(), List.of(new Run(element, 0, bytes)), bytes, 0, bytes, false);
  }

  /** MPI's rules: the bounds span the blocks, and the extent is padded as a C struct's is. */
  public static TypeMap of(Element element, List<Block> blocks) {
    boolean resized = blocks.stream().anyMatch(block -> block.count > 0 && block.type.resized);
    List<Run> runs = new ArrayList<>();
    long size = 0;
    long lower = Long.MAX_VALUE;
    long upper = Long.MIN_VALUE;
    for (Block block : blocks) {
      TypeMap type = block.type;
      if (block.count == 0 || (type.size == 0 && !type.resized)) continue;
      size += block.count * type.size;
      type.forEachRun(block.displacement, block.count, run -> join(runs, run));
      if (resized != type.resized) continue;
      long first = block.displacement + type.lowerBound;
      long last = first + (block.count - 1) * type.extent;
      lower = Math.min(lower, Math.min(first, last));
      upper = Math.max(upper, Math.max(first, last) + type.extent);
    }
    if (lower == Long.MAX_VALUE) return new TypeMap(element, runs, 0, 0, 0, false);
    int alignment = runs.stream().mapToInt(run -> run.element.part().bytes()).max().orElse(1);
    long extent = resized ? upper - lower : Math.ceilDiv(upper - lower, alignment) * alignment;
    return new TypeMap(element, runs, size, lower, extent, resized);
  }

  /** A value and an {@code int}, as C lays them out. Open MPI counts such a pair in bytes. */
  public static TypeMap pair(Element value) {
    Block index = new Block(of(Element.INT), 1, Math.max(value.bytes(), Integer.BYTES));
    return of(Element.BYTE, List.of(new Block(of(value), 1, 0), index));
  }

  private static void join(List<Run> runs, Run run) {
    Run last = runs.isEmpty() ? null : runs.getLast();
    if (last != null && last.end() == run.start && last.element == run.element) {
      runs.set(runs.size() - 1, new Run(run.element, last.start, last.length + run.length));
    } else {
      runs.add(run);
    }
  }

  public TypeMap withBounds(long lowerBound, long extent) {
    return new TypeMap(element, runs, size, lowerBound, extent, true);
  }

  /** The offset of the lowest byte of data in so many items. */
  public long start(long items) {
    if (items == 0 || size == 0) return 0;
    long start = Long.MAX_VALUE;
    for (Run run : runs) start = Math.min(start, run.start);
    return start + Math.min(0, (items - 1) * extent);
  }

  /** The offset just past the highest byte of data in so many items. */
  public long end(long items) {
    if (items == 0 || size == 0) return 0;
    long end = Long.MIN_VALUE;
    for (Run run : runs) end = Math.max(end, run.end());
    return end + Math.max(0, (items - 1) * extent);
  }

  /** The primitives in so many packed bytes, or -1 if the last is not whole. */
  public long primitivesIn(long bytes) {
    if (size == 0) return 0;
    long primitives = bytes / size * primitives();
    long left = bytes % size;
    for (Run run : runs) {
      long taken = Math.min(left, run.length);
      if (taken % run.element.bytes() != 0) return -1;
      primitives += taken / run.element.bytes();
      left -= taken;
    }
    return primitives;
  }

  /** The packed bytes of so many primitives. */
  public long bytesOf(long primitives) {
    if (size == 0) return 0;
    long bytes = primitives / primitives() * size;
    long left = primitives % primitives();
    for (Run run : runs) {
      long taken = Math.min(left, run.length / run.element.bytes());
      bytes += taken * run.element.bytes();
      left -= taken;
    }
    return bytes;
  }

  private long primitives() {
    return runs.stream().mapToLong(run -> run.length / run.element.bytes()).sum();
  }

  /** Copies between the items at an origin in memory and their packed form, as far as that goes. */
  public void copy(MemorySegment memory, long origin, byte[] packed, boolean toMemory) {
    if (packed.length == 0) return;
    MemorySegment flat = MemorySegment.ofArray(packed);
    long[] done = {0};
    forEachRun(
        origin,
        Math.ceilDiv(packed.length, size),
        run -> {
          long length = Math.min(run.length(), packed.length - done[0]);
          if (toMemory) MemorySegment.copy(flat, done[0], memory, run.start(), length);
          else MemorySegment.copy(memory, run.start(), flat, done[0], length);
          done[0] += length;
        });
  }

  private void forEachRun(long origin, long count, Consumer<Run> action) {
    if (runs.size() == 1 && size == extent) {
      Run only = runs.getFirst();
      action.accept(new Run(only.element, origin + only.start, count * size));
      return;
    }
    for (long item = 0; item < count; item++) {
      for (Run run : runs) {
        action.accept(new Run(run.element, origin + item * extent + run.start, run.length));
      }
    }
  }
}
