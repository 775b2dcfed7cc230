/* Heat on a plate that is cut into strips, one for each rank. It counts what it sends. */
#include <mpi.h>
#include <stdio.h>

enum { WIDTH = 256, ROWS = 32, STEPS = 10 };

static double plate[ROWS + 2][WIDTH];
static long sent[2]; /* messages, bytes */

static void count(int peer, long bytes) {
  if (peer == MPI_PROC_NULL) return;
  sent[0]++;
  sent[1] += bytes;
}

static void exchange(int above, int below) {
  MPI_Request requests[4];
  MPI_Irecv(plate[0], WIDTH, MPI_DOUBLE, above, 0, MPI_COMM_WORLD, &requests[0]);
  MPI_Irecv(plate[ROWS + 1], WIDTH, MPI_DOUBLE, below, 1, MPI_COMM_WORLD, &requests[1]);
  MPI_Isend(plate[ROWS], WIDTH, MPI_DOUBLE, below, 0, MPI_COMM_WORLD, &requests[2]);
  MPI_Isend(plate[1], WIDTH, MPI_DOUBLE, above, 1, MPI_COMM_WORLD, &requests[3]);
  count(below, sizeof plate[0]);
  count(above, sizeof plate[0]);
  MPI_Waitall(4, requests, MPI_STATUSES_IGNORE);
}

int main(int argc, char **argv) {
  int rank, size;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);

  for (int x = 0; rank == 0 && x < WIDTH; x++) plate[0][x] = 100;
  for (int step = 0; step < STEPS; step++) {
    exchange(rank > 0 ? rank - 1 : MPI_PROC_NULL, rank < size - 1 ? rank + 1 : MPI_PROC_NULL);
    for (int y = 1; y <= ROWS; y++)
      for (int x = 1; x < WIDTH - 1; x++)
        plate[y][x] = (plate[y - 1][x] + plate[y + 1][x] + plate[y][x - 1] + plate[y][x + 1]) / 4;
  }

  if (rank > 0) {
    count(0, sizeof sent);
    MPI_Send(sent, 2, MPI_LONG, 0, 2, MPI_COMM_WORLD);
  } else {
    for (int heard = 1; heard < size; heard++) {
      long theirs[2];
      MPI_Recv(theirs, 2, MPI_LONG, MPI_ANY_SOURCE, 2, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
      sent[0] += theirs[0];
      sent[1] += theirs[1];
    }
    printf("%ld messages, %ld bytes\n", sent[0], sent[1]);
  }
  MPI_Finalize();
  return 0;
}
