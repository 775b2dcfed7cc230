package nsim.routing;

/**
 * One packet at one router, and the ways on that a routing offers it. The packet takes the way that
 * opens first. Of those open together it takes the one with most room downstream, then the one
 * offered first; an escape only when nothing else is open. The simulator implements this interface,
 * and may add methods to it.
 */
public interface Hop {
  /** The input port of a packet that comes from one of the router's own nodes. */
  int INJECTED = -1;

  /** Returns the router that the packet is in. */
  int router();

  /** Returns the port by which it came, or {@link #INJECTED}. */
  int inputPort();

  /** Returns the virtual channel on which it came. */
  int inputChannel();

  /** Returns the node that it is going to. */
  int destination();

  /** Returns its routing state. */
  int state();

  /** Offers consecutive virtual channels of a port; a packet that takes one gets the new state. */
  void offer(int port, int firstChannel, int channels, int newState);

  /** Offers a virtual channel of last resort. Escapes alone must be free of deadlock. */
  void offerEscape(int port, int channel, int newState);
}
