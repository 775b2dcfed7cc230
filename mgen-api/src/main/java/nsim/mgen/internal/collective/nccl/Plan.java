package nsim.mgen.internal.collective.nccl;

import nsim.mgen.Algorithm;
import nsim.mgen.Collective;

/**
 * How NCCL carries out one call. The data is divided among the channels. A ring or a tree moves its
 * share a chunk at a time, and a chunk as one or two slices, each of which is a message.
 *
 * @param cell a channel's share is a multiple of this, but for the last channel's
 * @param chunk the most data in a chunk
 * @param slicesPerChunk the most
 * @param width the channels that one simulated block stands for: 1, or in an approximate run all
 */
public record Plan(
    Graph graph,
    Protocol protocol,
    int channels,
    long cell,
    long chunk,
    int slicesPerChunk,
    int width) {

  /** Every channel has at least this much to send, by NCCL's rough count. */
  private static final int LEAST_TRAFFIC = 32 * 1024;

  /** Within a node, sends use LL up to so many bytes for each channel. */
  private static final int LL_SEND_LIMIT = 16 * 1024;

  /** A chunk that fills half of the buffer is sent as two slices, if it is larger than this. */
  private static final int LEAST_SLICE = 32 * 1024;

  /** The widest load or store of a GPU's thread. */
  public static final int ALIGNMENT = 16;

  public static boolean isFor(Algorithm algorithm) {
    return algorithm == Algorithm.NCCL_RING
        || algorithm == Algorithm.NCCL_TREE
        || algorithm == Algorithm.NCCL_P2P;
  }

  /** Takes the size of one rank's block where each has one, and otherwise that of the buffer. */
  public static Plan of(Graph graph, Collective collective, Algorithm algorithm, long bytes) {
    if (algorithm == Algorithm.NCCL_P2P) return ofSends(graph, collective, bytes);
    Tuner tuner = new Tuner(graph, collective, bytes);
    Protocol protocol = tuner.protocol(algorithm);
    boolean allreduce = collective == Collective.ALLREDUCE;
    long traffic = allreduce ? 2 : Tuner.hasBlocks(collective) ? graph.ranks() : 1;
    if (protocol == Protocol.LL) traffic *= 4;
    long cell = roundUp(Math.ceilDiv(LEAST_TRAFFIC, traffic), ALIGNMENT);
    long cells = Math.max(1, Math.ceilDiv(bytes, cell));
    int channels = (int) Math.min(cells, tuner.channels(algorithm, protocol));
    if (algorithm == Algorithm.NCCL_TREE) {
      return new Plan(
          graph, protocol, channels, cell, treeChunk(graph, protocol, bytes / channels), 1, 1);
    }
    boolean sliced = protocol == Protocol.SIMPLE && (allreduce || Tuner.hasBlocks(collective));
    if (!sliced) return new Plan(graph, protocol, channels, cell, protocol.slot, 1, 1);
    long chunk = (long) protocol.slot * Protocol.SLOTS / 2;
    long inAStep = bytes / channels / (allreduce ? graph.ranks() : 1);
    int width = mayMerge(graph, inAStep, chunk) ? channels : 1;
    return new Plan(graph, protocol, channels, cell, width * chunk, 2, width);
  }

  /**
   * Within a node all channels take one ring. If each step has two slices, one is copied while the
   * other crosses the fabric, so it matters little that real channels are staggered there. Between
   * loops it would matter, as they fill each other's pauses.
   */
  private static boolean mayMerge(Graph graph, long inAStep, long chunk) {
    return graph.settings().mergesChannels()
        && graph.nodes() == 1
        && inAStep >= 2 * LEAST_SLICE
        && inAStep <= chunk;
  }

  private static Plan ofSends(Graph graph, Collective collective, long bytes) {
    Rounds rounds = graph.rounds();
    boolean even = collective != Collective.ALLTOALLV;
    int parts = even ? rounds.parts(bytes) : rounds.mostParts();
    boolean small = even && graph.nodes() == 1 && bytes <= (long) parts * LL_SEND_LIMIT;
    Protocol protocol = small ? Protocol.LL : Protocol.SIMPLE;
    return new Plan(graph, protocol, rounds.channelsUsed(parts), ALIGNMENT, protocol.slot, 1, 1);
  }

  /** With LL128, chunks shrink until there are enough of them to fill the tree's pipeline. */
  private static long treeChunk(Graph graph, Protocol protocol, long share) {
    long chunk = protocol.slot;
    if (protocol != Protocol.LL128) return chunk;
    double perNode = (double) graph.ranks() / graph.nodes();
    double depth = (1 + Tuner.log2(graph.nodes()) + 0.1 * perNode) / perNode;
    while (chunk > 131_072 && share < chunk * (long) Math.ceil(64 * depth)) chunk /= 2;
    while (chunk > 32_768 && share < chunk * (long) Math.ceil(16 * depth)) chunk /= 2;
    return chunk / protocol.grain * protocol.grain;
  }

  public static long roundUp(long number, long unit) {
    return Math.ceilDiv(number, unit) * unit;
  }

  /** The thread blocks that are simulated. */
  public int blocks() {
    return channels / width;
  }

  /** One simulated channel's share of a buffer or a block. */
  public long share(long bytes, int channel) {
    return share(bytes, channel, blocks());
  }

  /** One of some shares that are as equal as whole cells allow. The first is never the smaller. */
  public long share(long bytes, int index, int shares) {
    long cells = Math.ceilDiv(bytes, cell);
    long first = cells / shares * index + Math.min(index, cells % shares);
    long count = cells / shares + (index < cells % shares ? 1 : 0);
    return Math.clamp(bytes - first * cell, 0, count * cell);
  }

  /** The size of a chunk's first slice. */
  public long slice(long chunkBytes) {
    if (slicesPerChunk == 1) return chunkBytes;
    long even = roundUp(Math.ceilDiv(chunkBytes, slicesPerChunk), ALIGNMENT);
    return Math.min(chunkBytes, Math.max(even, LEAST_SLICE));
  }

  public int slicesPerBuffer() {
    return Protocol.SLOTS / slicesPerChunk;
  }
}
