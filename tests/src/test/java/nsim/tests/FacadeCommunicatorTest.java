package nsim.tests;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Groups, topologies, and what a communicator keeps. */
class FacadeCommunicatorTest {
  @TempDir private Path scratch;

  private Nsim.Result run(int ranks, String body) {
    return MpiSource.run(new Nsim(scratch), body, "--ranks " + ranks).expect(0);
  }

  @Test
  void createDimsDealsOutPrimesAsOpenMpiDoes() {
    run(
        1,
        """
        int[][] cases = {{72, 12, 6}, {180, 18, 10}, {49, 7, 7}, {360, 10, 6, 6}, {13, 13, 1, 1}, {1, 1, 1}};
        for (int[] each : cases) {
          int[] dims = new int[each.length - 1];
          CartComm.createDims(each[0], dims);
          same(dims, Arrays.copyOfRange(each, 1, each.length));
        }
        int[] partly = {0, 5, 0};
        CartComm.createDims(360, partly); same(partly, 12, 5, 6);
        fails(MPI.ERR_DIMS, () -> CartComm.createDims(6, new int[] {0, 4}));
        same(nsim.mgen.Cartesian.balancedShape(72, 2), 9, 8);
        """);
  }

  @Test
  void aGridIgnoresEntriesBeyondItsDimensions() {
    run(
        4,
        """
        CartComm grid = world.createCart(new int[] {2, 2}, new boolean[] {true, false, true}, false);
        same(new int[] {grid.getRank(new int[] {3, 1, 9}), grid.sub(new boolean[] {false, true, true}).getRank()}, 3, rank % 2);
        fails(MPI.ERR_DIMS, () -> grid.sub(new boolean[1]));
        """);
  }

  @Test
  void groupsAreOrderedSets() {
    run(
        5,
        """
        Group all = world.getGroup(), even = all.rangeIncl(new int[][] {{4, 0, -2}}), low = all.rangeExcl(new int[][] {{3, 4, 1}});
        java.util.function.Function<Group, int[]> ranks = group -> Group.translateRanks(group, java.util.stream.IntStream.range(0, group.getSize()).toArray(), all);
        same(ranks.apply(Group.union(even, low)), 4, 2, 0, 1);
        same(ranks.apply(Group.intersection(even, low)), 2, 0);
        same(ranks.apply(Group.difference(low, even)), 1);
        same(Group.translateRanks(all, new int[] {0, 1, MPI.PROC_NULL}, even), 2, MPI.UNDEFINED, MPI.PROC_NULL);
        same(new int[] {Group.compare(Group.difference(low, all), MPI.GROUP_EMPTY), Group.compare(Group.union(even, all), all), Group.compare(even, low)}, MPI.IDENT, MPI.SIMILAR, MPI.UNEQUAL);
        Comm copy = world.clone();
        same(new int[] {Comm.compare(world, world), Comm.compare(world, copy), Comm.compare(world, world.split(0, -rank)), Comm.compare(world, MPI.COMM_SELF)}, MPI.IDENT, MPI.CONGRUENT, MPI.SIMILAR, MPI.UNEQUAL);
        fails(MPI.ERR_RANK, () -> all.rangeIncl(new int[][] {{0, 4, -1}}));
        fails(MPI.ERR_GROUP, () -> MPI.COMM_SELF.create(all));
        if (rank % 2 == 0) {
          Intracomm first = world.createGroup(even, 0), second = world.createGroup(even, 0);
          int next = (first.getRank() + 1) % 3;
          first.bSend(new int[] {-1}, 1, MPI.INT, next, 0);
          int[] got = {rank};
          second.sendRecvReplace(got, 1, MPI.INT, next, 0, MPI.ANY_SOURCE, 0); same(got, (rank + 2) % 6);
          first.recv(got, 1, MPI.INT, MPI.ANY_SOURCE, 0); same(got, -1);
        }
        world.barrier();
        """);
  }

  @Test
  void graphsKnowTheirEdges() {
    run(
        4,
        """
        GraphComm path = world.createGraph(new int[] {1, 3, 4}, new int[] {1, 0, 2, 1}, false);
        assert path.isNull() == (rank == 3);
        if (rank < 3) {
          same(path.clone().getNeighbors(1), 0, 2);
          same(new int[] {path.getTopology(), path.getSize(), path.getDims().getEdgeCount()}, MPI.GRAPH, 3, 4);
        }
        GraphComm ring = world.createDistGraph(rank == 2 ? new int[] {0, 1, 2, 3} : new int[0], new int[] {1, 1, 1, 1}, new int[] {1, 2, 3, 0}, new int[] {10, 11, 12, 13}, MPI.INFO_NULL, false);
        DistGraphNeighbors own = ring.getDistGraphNeighbors();
        int before = (rank + 3) % 4;
        same(new int[] {own.getInDegree(), own.getOutDegree(), own.getSource(0), own.getSourceWeight(0), own.getDestination(0), own.getDestinationWeight(0)}, 1, 1, before, 10 + before, (rank + 1) % 4, 10 + rank);
        own = world.createDistGraphAdjacent(new int[] {before}, new int[] {(rank + 1) % 4}, MPI.INFO_NULL, false).getDistGraphNeighbors();
        assert own.getSource(0) == before && !own.isWeighted();
        fails(MPI.ERR_TOPOLOGY, ring::getDims);
        fails(MPI.ERR_ARG, () -> world.createGraph(new int[] {1}, new int[] {1}, false));
        """);
  }

  @Test
  void aDuplicateInheritsAttributesAndSettings() {
    run(
        2,
        """
        int key = Comm.createKeyval();
        int[] value = {rank};
        world.setAttr(key, value);
        value[0] = 9;
        world.setErrhandler(MPI.ERRORS_RETURN);
        Info hints = new Info();
        hints.set("b", "1"); hints.set("a", "2"); hints.set("b", "3");
        Intracomm copy = world.dupWithInfo(hints), part = world.split(0, 0);
        hints.delete("a");
        world.deleteAttr(key);
        same((int[]) copy.getAttr(key), rank);
        assert world.getAttr(key) == null && part.getAttr(key) == null && part.getErrhandler() == MPI.ERRORS_RETURN;
        assert copy.getInfo().getKey(1).equals("a") && hints.get("b").equals("3") && hints.size() == 1;
        assert world.getName().equals("MPI_COMM_WORLD") && copy.getName().isEmpty() && MPI.INT.getName().equals("MPI_INT");
        assert (int) world.getAttr(MPI.UNIVERSE_SIZE) == 2 && MPI.isThreadMain();
        part.callErrhandler(MPI.ERR_OTHER);
        Comm.freeKeyval(key);
        fails(MPI.ERR_KEYVAL, () -> world.setAttr(key, 1));
        fails(MPI.ERR_KEYVAL, () -> world.deleteAttr(MPI.TAG_UB));
        fails(MPI.ERR_RANK, () -> world.send(value, 1, MPI.INT, 2, 0));
        fails(MPI.ERR_TAG, () -> world.recv(value, 1, MPI.INT, 0, -5));
        fails(MPI.ERR_ROOT, () -> world.bcast(value, 1, MPI.INT, 2));
        """);
  }
}
