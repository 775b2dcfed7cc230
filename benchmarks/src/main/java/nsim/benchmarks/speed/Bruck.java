package nsim.benchmarks.speed;

import java.util.List;
import nsim.engine.internal.machine.InputException;

/**
 * The Bruck all-to-all on a torus whose sides are powers of two, and the work that it must come to.
 *
 * @param bytes for each pair of ranks
 */
record Bruck(String shape, int bytes) {
  static final int MTU = 256;

  /** Refuses what HopFloor cannot run. */
  void requireYardstick() {
    if (!shape.matches("(4|8|16|32|64|128|256)(x(4|8|16|32|64|128|256)){2}")) {
      throw new InputException(
          "HopFloor needs three sides that are powers of two from 4 to 256, as in 32x16x16, not '"
              + shape
              + "'");
    }
    if (messageBytes() % MTU != 0) {
      throw new InputException(
          "HopFloor needs full packets, and messages of %d B are not a multiple of %d B"
              .formatted(messageBytes(), MTU));
    }
  }

  List<String> sides() {
    return List.of(shape.split("x", -1));
  }

  int ranks() {
    return sides().stream().mapToInt(Integer::parseInt).reduce(1, Math::multiplyExact);
  }

  long messageBytes() {
    return (long) ranks() / 2 * bytes;
  }

  long messages() {
    return (long) ranks() * Integer.numberOfTrailingZeros(ranks());
  }

  long packets() {
    return messages() * Math.ceilDiv(messageBytes(), MTU);
  }

  /** Each rank sends to the rank 1, 2, 4 and so on ahead, the shorter way round each ring. */
  long packetHops() {
    int[] sides = sides().stream().mapToInt(Integer::parseInt).toArray();
    int ranks = ranks();
    long hops = 0;
    for (int rank = 0; rank < ranks; rank++) {
      for (int distance = 1; distance < ranks; distance *= 2) {
        int stride = 1;
        for (int side : sides) {
          int ahead = Math.floorMod((rank + distance) % ranks / stride - rank / stride, side);
          hops += Math.min(ahead, side - ahead);
          stride *= side;
        }
      }
    }
    return hops * Math.ceilDiv(messageBytes(), MTU);
  }

  String command() {
    return Trials.TORUS
        + "alltoall algorithm=bruck bytes=%dB --set topology.shape=%s".formatted(bytes, shape);
  }

  /** For a run of nsim or HopFloor. */
  void requirePackets(String who, Measurement run) {
    SameWork.require(who, run, "packets", (double) packets());
    SameWork.require(who, run, "packet_hops", (double) packetHops());
  }

  String caption() {
    return "Bruck all-to-all, %s B a pair, on %s: %s packet hops."
        .formatted(FigureTable.cell(bytes), shape, FigureTable.cell(packetHops()));
  }
}
