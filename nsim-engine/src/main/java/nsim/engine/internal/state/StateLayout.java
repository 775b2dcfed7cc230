package nsim.engine.internal.state;

import java.util.Arrays;
import nsim.engine.internal.arbitration.OldestFirst;
import nsim.engine.internal.machine.Machine;
import nsim.topology.Topology;

/**
 * Where things are in a router's array: the header of {@link RouterState}, the {@link Port}s, the
 * {@link Nic}s, and then the {@link ChunkPool}. A port has the same index in every router.
 *
 * <p>The ports to other routers come first, then one terminal port for each NIC. Together these are
 * the outer ports. With output buffers, each outer port also has an inner port, which is a cable of
 * no length back into the router: the crossbar sends on it, and its queues are the output buffer.
 *
 * <p>In an approximate run a port's words are repeated for each lane.
 */
final class StateLayout {
  final int cablesPerEndpoint;
  final int channelsPerPort;
  final boolean hasOutputBuffers;

  /** A channel's number has its port's number above so many bits. */
  final int channelBits;

  final int lanes;
  final int laneWords;
  private final int portWords;

  /** Of the largest router. */
  final int mostPorts;

  /** The longs in a bitset with a bit for each channel of the largest router. */
  final int channelSetWords;

  private final int firstPort;

  /** By a channel's number. */
  final int[] channelIndices;

  StateLayout(Machine machine) {
    cablesPerEndpoint = machine.fabric().nics().cablesPerEndpoint();
    hasOutputBuffers = machine.router().outputBuffer() > 0;
    channelsPerPort = machine.router().virtualChannels();
    lanes = machine.bundling().lanes();
    channelBits = Integer.SIZE - Integer.numberOfLeadingZeros(lanes * channelsPerPort - 1);
    boolean arbiterRemembers = !(machine.router().arbitration() instanceof OldestFirst);
    int channelWords = VirtualChannel.WORDS + (lanes > 1 ? VirtualChannel.LANE_WORDS : 0);
    laneWords = Port.WORDS + channelsPerPort * channelWords + (arbiterRemembers ? 1 : 0);
    portWords = lanes * laneWords;
    Topology topology = machine.fabric().plane();
    int most = 0;
    for (int router = 0; router < topology.routers(); router++) {
      most = Math.max(most, allPorts(topology.ports(router), topology.nodesAt(router)));
    }
    mostPorts = most;
    channelSetWords = Math.ceilDiv(mostPorts << channelBits, Long.SIZE);
    firstPort = RouterState.headerWords(channelSetWords);
    channelIndices = new int[mostPorts << channelBits];
    Arrays.setAll(channelIndices, this::findChannel);
  }

  private int findChannel(int number) {
    int place = number & ((1 << channelBits) - 1);
    int port = portIndex(number >>> channelBits, place / channelsPerPort);
    return Port.channelIndex(port, place % channelsPerPort);
  }

  int firstChannel(int port, int lane) {
    return (port << channelBits) + lane * channelsPerPort;
  }

  int allPorts(int networkPorts, int endpoints) {
    return (networkPorts + endpoints * cablesPerEndpoint) * (hasOutputBuffers ? 2 : 1);
  }

  int portIndex(int number) {
    return firstPort + number * portWords;
  }

  int portIndex(int number, int lane) {
    return portIndex(number) + lane * laneWords;
  }

  int nicIndex(int allPorts, int nic) {
    return portIndex(allPorts) + nic * Nic.words(lanes);
  }

  int poolIndex(int allPorts, int nics) {
    int end = nicIndex(allPorts, nics);
    return Math.ceilDiv(end, ChunkPool.WORDS) * ChunkPool.WORDS;
  }
}
