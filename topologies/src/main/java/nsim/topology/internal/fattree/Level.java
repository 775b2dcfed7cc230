package nsim.topology.internal.fattree;

/**
 * One level of a fat tree. Its switches are numbered subtree by subtree, and within a subtree by
 * place, whose digits are the up ports that lead there from a leaf. Up ports come first.
 *
 * @param first the number of its first switch
 * @param children the subtrees, or for a leaf the nodes, under a full subtree
 * @param parents the up ports of a switch
 * @param width the switches at the top of one subtree
 * @param childNodes the nodes under one full child
 */
public record Level(int first, int subtrees, int children, int parents, int width, int childNodes) {
  public int switches() {
    return subtrees * width;
  }

  public int subtree(int router) {
    return (router - first) / width;
  }

  int place(int router) {
    return (router - first) % width;
  }

  int router(int subtree, int place) {
    return first + subtree * width + place;
  }
}
