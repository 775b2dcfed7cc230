package nsim.engine.internal.observe;

/** Which routers have run since each of up to eight readers of statistics last looked at them. */
public final class DirtyRouters {
  private static final byte ALL_READERS = -1;

  /** For each router, a bit for each reader that has not seen its last visit. */
  private final byte[] unseen;

  DirtyRouters(int routers) {
    unseen = new byte[routers];
  }

  /** Only the thread that runs the router may note it. */
  public void note(int router) {
    unseen[router] = ALL_READERS;
  }

  /** Tells whether a router has run since this reader last asked, or last said to ask again. */
  public boolean take(int router, int reader) {
    if ((unseen[router] & (1 << reader)) == 0) return false;
    unseen[router] ^= (byte) (1 << reader);
    return true;
  }

  public void askAgain(int router, int reader) {
    unseen[router] |= (byte) (1 << reader);
  }
}
