package nsim.engine.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import nsim.engine.internal.CableList.Cable;
import nsim.engine.internal.CableList.End;
import nsim.engine.internal.CableList.Grade;
import nsim.engine.internal.CableList.Nic;
import nsim.engine.internal.CableList.RouterPort;
import nsim.engine.internal.TickingNetwork.Design;
import nsim.topology.Topology;

/**
 * The routers, links and buffers of a {@link TickingNetwork}. The wiring and every rate, latency
 * and buffer come from a list of {@link Cable}s.
 */
final class TickingFabric {
  static final class Packet {
    int transfer;
    Nic destination;
    int bytes;
    int state;
    boolean unrevised;

    /** When its head and its tail may leave the buffer that it is in. */
    long ready;

    long tailReady;

    int room() {
      return Math.max(1, bytes);
    }
  }

  /**
   * The way into some buffers: one direction of a cable, or a crossbar's way into a port's output
   * buffers. It carries one packet at a time.
   */
  final class Link {
    /** Null for the way into output buffers. */
    End sender;

    /** Null at a NIC, which accepts everything. */
    Input receiver;

    int pace;
    int headDelay;
    int creditDelay;
    int capacity;
    final int[] room = new int[design.channels()];
    long free;
    int lastServed = -1;

    int backlog() {
      return IntStream.of(room).map(left -> capacity - left).sum();
    }
  }

  /** A port's input buffers or its output buffers. One packet at a time leaves them. */
  static final class Input {
    Router router;
    int number;
    Link feeder;

    /** The cable that output buffers drain onto; null for input buffers. */
    Link drain;

    /** At which the crossbar takes packets from input buffers; 0 for output buffers. */
    int pace;

    final List<Buffer> buffers = new ArrayList<>();
    long free;
  }

  record Buffer(Input input, int channel, int number, Deque<Packet> packets) {}

  static final class Router {
    int number;
    int ports;
    boolean hasOutputBuffers;

    /** By port: where the crossbar delivers, and the cable, which are one with no output buffer. */
    final Map<Integer, Link> outputs = new HashMap<>();

    final Map<Integer, Link> cables = new HashMap<>();
    final SortedSet<Buffer> occupied = new TreeSet<>(Comparator.comparingInt(Buffer::number));
  }

  record Source(RouterPort attachment, Link cable, Deque<Packet> unsent) {}

  final List<Router> routers = new ArrayList<>();
  final Map<Nic, Source> sources = new HashMap<>();

  /** The engine's convention: a port's channels take up a power of two of numbers. */
  final int numbersPerPort;

  private final Design design;

  TickingFabric(Design design, List<Cable> cables, Topology topology) {
    this.design = design;
    numbersPerPort = Integer.highestOneBit(2 * design.channels() - 1);
    for (int number = 0; number < topology.routers(); number++) {
      Router router = new Router();
      router.number = number;
      router.ports = topology.ports(number);
      routers.add(router);
    }
    for (Cable cable : cables) {
      Router router = routers.get(cable.near().router());
      router.ports = Math.max(router.ports, cable.near().port() + 1);
    }
    for (Cable cable : cables) {
      connect(cable.near(), cable.far(), cable.grade());
      if (!cable.far().equals(cable.near())) connect(cable.far(), cable.near(), cable.grade());
    }
  }

  private void connect(End from, End to, Grade grade) {
    Link cable = new Link();
    cable.sender = from;
    cable.pace = grade.pace();
    cable.headDelay = grade.latency();
    if (to instanceof RouterPort(int router, int port)) {
      cable.headDelay += design.pipeline();
      cable.creditDelay = grade.latency() + design.creditLatency();
      addBuffers(cable, routers.get(router), port, grade.inputBuffer());
      cable.receiver.pace = grade.crossbarPace();
    }
    switch (from) {
      case Nic nic -> sources.put(nic, new Source((RouterPort) to, cable, new ArrayDeque<>()));
      case RouterPort(int router, int port) -> addOutput(routers.get(router), port, cable, grade);
    }
  }

  private void addOutput(Router router, int port, Link cable, Grade grade) {
    Link output = cable;
    if (grade.outputBuffer() > 0) {
      output = new Link();
      addBuffers(output, router, router.ports + port, grade.outputBuffer());
      output.receiver.drain = cable;
      router.hasOutputBuffers = true;
    }
    output.pace = Math.max(output.pace, grade.crossbarPace());
    router.cables.put(port, cable);
    router.outputs.put(port, output);
  }

  private void addBuffers(Link feeder, Router router, int number, int capacity) {
    Input input = new Input();
    input.router = router;
    input.number = number;
    input.feeder = feeder;
    feeder.receiver = input;
    feeder.capacity = capacity;
    for (int channel = 0; channel < design.channels(); channel++) {
      feeder.room[channel] = capacity;
      input.buffers.add(
          new Buffer(input, channel, number * numbersPerPort + channel, new ArrayDeque<>()));
    }
  }
}
