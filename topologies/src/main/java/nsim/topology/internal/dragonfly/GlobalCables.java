package nsim.topology.internal.dragonfly;

import java.util.stream.IntStream;

/**
 * The cables between groups. A group lists them by how many groups ahead they lead, with as many
 * copies of that list as its ports hold, and each of its routers with global ports (a holder) takes
 * an even share in order. So all groups look alike. A cable's number is its place in that list.
 */
public final class GlobalCables {
  private final int groups;
  private final int holders;
  private final int perPair;

  /** Where in the list each holder's cables begin, and where the last one's end. */
  private final int[] firsts;

  GlobalCables(int groups, int holders, int portsPerHolder) {
    this.groups = groups;
    this.holders = holders;
    perPair = groups == 1 ? 0 : holders * portsPerHolder / (groups - 1);
    long cables = (long) perPair * (groups - 1);
    firsts =
        IntStream.rangeClosed(0, holders)
            .map(holder -> (int) Math.ceilDiv(holder * cables, holders))
            .toArray();
  }

  /** The cables that every two groups share. */
  public int perPair() {
    return perPair;
  }

  /** The groups passed over in counting on from one group to another. */
  public int ahead(int group, int other) {
    return other - group - 1 + (other < group ? groups : 0);
  }

  /** One copy of the cable that leads so far ahead. */
  public int cable(int ahead, int copy) {
    return ahead + (groups - 1) * copy;
  }

  /** The first copy of a cable that is at this holder, or a later one. */
  public int firstCopy(int holder, int ahead) {
    return Math.ceilDiv(firsts[holder] - ahead, groups - 1);
  }

  public int copiesAt(int holder, int ahead) {
    return firstCopy(holder + 1, ahead) - firstCopy(holder, ahead);
  }

  int first(int holder) {
    return firsts[holder];
  }

  public int heldBy(int holder) {
    return firsts[holder + 1] - firsts[holder];
  }

  public int holder(int cable) {
    return (int) ((long) cable * holders / firsts[holders]);
  }

  /** Which of its holder's global ports a cable is in. */
  public int slot(int cable) {
    return cable - firsts[holder(cable)];
  }

  int farGroup(int group, int cable) {
    return (group + 1 + cable % (groups - 1)) % groups;
  }

  /** The same cable's number in the other group. */
  int farEnd(int cable) {
    return cable + groups - 2 - 2 * (cable % (groups - 1));
  }
}
