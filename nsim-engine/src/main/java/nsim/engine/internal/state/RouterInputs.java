package nsim.engine.internal.state;

/**
 * Puts the packets and credits that the kernel delivers into their routers. Each hop of a packet
 * makes two of them, for two different routers, so this writes to the arrays without turning a view
 * to each.
 */
public final class RouterInputs {
  private final StateTable table;
  private final RouterState spare;

  /** By a channel's number. */
  private final int[] channelIndices;

  /** Takes a view that it may move, for a router that must first be made or grown. */
  public RouterInputs(StateTable table, RouterState spare) {
    this.table = table;
    this.spare = spare;
    channelIndices = table.layout.channelIndices;
  }

  /**
   * The kernel's port for a channel's credits, and the reverse. Packets use the channel's number.
   */
  public static int creditPort(int channel) {
    return ~channel;
  }

  /** Returns when the router must wake for the input, if it must. */
  public long receive(
      int process, long time, int port, long first, long second, long third, long fourth) {
    long[] words = table.get(process);
    if (words == null || !ChunkPool.hasFree(words)) words = prepare(process);
    if (port >= 0) {
      int buffer = channelIndices[port] + VirtualChannel.BUFFER;
      return PleQueue.add(words, buffer, port, time, first, second, third, fourth);
    }
    int channel = creditPort(port);
    return VirtualChannel.addCredit(words, channelIndices[channel], channel, time, first);
  }

  private long[] prepare(int process) {
    spare.moveTo(process);
    return spare.withFreeChunk();
  }
}
