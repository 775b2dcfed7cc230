package nsim.engine.internal.state;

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
 */
final class StateLayout {
  final int cablesPerEndpoint;
  final int channelsPerPort;
  final boolean hasOutputBuffers;

  /** A channel's number has its port's number above so many bits. */
  final int channelBits;

  final int portWords;

  /** Of the largest router. */
  final int mostPorts;

  /** The longs in a bitset with a bit for each channel of the largest router. */
  final int channelSetWords;

  private final int firstPort;

  StateLayout(Machine machine) {
    cablesPerEndpoint = machine.fabric().nics().cablesPerEndpoint();
    hasOutputBuffers = machine.router().outputBuffer() > 0;
    channelsPerPort = machine.router().virtualChannels();
    channelBits = Integer.SIZE - Integer.numberOfLeadingZeros(channelsPerPort - 1);
    boolean arbiterRemembers = !(machine.router().arbitration() instanceof OldestFirst);
    portWords = Port.WORDS + channelsPerPort * VirtualChannel.WORDS + (arbiterRemembers ? 1 : 0);
    Topology topology = machine.fabric().plane();
    int most = 0;
    for (int router = 0; router < topology.routers(); router++) {
      most = Math.max(most, allPorts(topology.ports(router), topology.nodesAt(router)));
    }
    mostPorts = most;
    channelSetWords = Math.ceilDiv(mostPorts << channelBits, Long.SIZE);
    firstPort = RouterState.headerWords(channelSetWords);
  }

  int firstChannel(int port) {
    return port << channelBits;
  }

  int allPorts(int networkPorts, int endpoints) {
    return (networkPorts + endpoints * cablesPerEndpoint) * (hasOutputBuffers ? 2 : 1);
  }

  int portIndex(int number) {
    return firstPort + number * portWords;
  }

  int channelIndex(int number) {
    return Port.channelIndex(portIndex(number >>> channelBits), number & ((1 << channelBits) - 1));
  }

  int nicIndex(int allPorts, int nic) {
    return portIndex(allPorts) + nic * Nic.WORDS;
  }

  int poolIndex(int allPorts, int nics) {
    int end = nicIndex(allPorts, nics);
    return Math.ceilDiv(end, ChunkPool.WORDS) * ChunkPool.WORDS;
  }
}
