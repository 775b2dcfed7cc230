package nsim.routing;

/** What a router knows, at one moment, of how busy its ports are. */
@FunctionalInterface
public interface Congestion {
  /** Returns the bytes in the port's output buffers, and those sent whose credit is still due. */
  long backlog(int port);
}
