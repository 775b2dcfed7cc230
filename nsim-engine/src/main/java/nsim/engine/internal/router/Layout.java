package nsim.engine.internal.router;

import nsim.engine.internal.machine.Machine;
import nsim.topology.Topology;

/**
 * Where things are in a router's state: the {@link Header}, the ports, the NICs' own words, and the
 * chunks of every {@link Fifo}.
 *
 * <p>Ports are numbered: those to other routers; then a terminal for each NIC of each node; then,
 * with output buffers, an inner port for each of those. An inner port leads back into the same
 * router with no delay, so its output is the crossbar's and its queues are the output buffers. A
 * lane's number combines a port's with a virtual channel.
 */
public final class Layout {
  private final int nics;
  private final int nicWords;
  private final boolean outputBuffers;
  private final int channelBits;
  private final int portWords;
  private final int mostLanes;
  private final int laneSetWords;
  private final int firstPort;
  private final int[] laneNumbers;

  Layout(Machine machine, int nicWords) {
    this.nicWords = nicWords;
    nics = machine.node().nics();
    outputBuffers = machine.router().outputBuffer() > 0;
    int channels = machine.router().virtualChannels();
    channelBits = Integer.SIZE - Integer.numberOfLeadingZeros(channels - 1);
    portWords = Port.WORDS + channels * Lane.WORDS + (machine.router().roundRobin() ? 1 : 0);
    Topology topology = machine.topology();
    int mostPorts = 0;
    for (int router = 0; router < topology.routers(); router++) {
      mostPorts = Math.max(mostPorts, allPorts(topology.ports(router), topology.nodesAt(router)));
    }
    mostLanes = laneNumber(mostPorts, 0);
    laneSetWords = Math.ceilDiv(mostLanes, Long.SIZE);
    firstPort = Header.words(laneSetWords);
    laneNumbers = new int[port(mostPorts)];
    for (int number = 0; number < mostLanes; number++) {
      if (channel(number) < channels) laneNumbers[lane(number)] = number;
    }
  }

  int mostLanes() {
    return mostLanes;
  }

  /** The words in a set with a bit for each lane. */
  int laneSetWords() {
    return laneSetWords;
  }

  int laneNumber(int portNumber, int channel) {
    return (portNumber << channelBits) + channel;
  }

  int portNumber(int laneNumber) {
    return laneNumber >>> channelBits;
  }

  int channel(int laneNumber) {
    return laneNumber & ((1 << channelBits) - 1);
  }

  /** The index of a port's words. */
  public int port(int portNumber) {
    return firstPort + portNumber * portWords;
  }

  /**
   * Under round robin, the index of the word that has the lane with which an output's turn begins.
   */
  int nextInTurn(int port) {
    return port + portWords - 1;
  }

  /** The index of a lane's words, from its port's index. */
  public static int lane(int port, int channel) {
    return port + Port.WORDS + channel * Lane.WORDS;
  }

  int lane(int laneNumber) {
    return lane(port(portNumber(laneNumber)), channel(laneNumber));
  }

  /** The number of the lane whose words have this index. */
  int laneNumberAt(int lane) {
    return laneNumbers[lane];
  }

  /** The number of ports with a cable's place: all but the inner ones. */
  int outerPorts(long[] state) {
    return Header.networkPorts(state) + Header.nodes(state) * nics;
  }

  int allPorts(long[] state) {
    return allPorts(Header.networkPorts(state), Header.nodes(state));
  }

  private int allPorts(int networkPorts, int nodes) {
    return (networkPorts + nodes * nics) * (outputBuffers ? 2 : 1);
  }

  /** The index of the lane that takes the packets of the NIC on a terminal. */
  public int injectionLane(long[] state, int terminal) {
    return lane(port(Header.networkPorts(state) + terminal), 0);
  }

  /** The index of the words of the NIC on a terminal, counting terminals from 0. */
  public int nic(long[] state, int terminal) {
    return port(allPorts(state)) + terminal * nicWords;
  }

  /** The index of the first chunk. */
  int chunks(int networkPorts, int nodes) {
    int end = port(allPorts(networkPorts, nodes)) + nodes * nics * nicWords;
    return Math.ceilDiv(end, Chunks.WORDS) * Chunks.WORDS;
  }
}
