/*
 * The messages of nsim's Bruck all-to-all as an MPI program, for the comparison with SST/macro.
 * Its argument is the bytes for each pair; the ranks must be a power of two. The buffers are null,
 * so that the simulator moves no data, as nsim moves none.
 */
#define sstmac_app_name bruck

#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments) {
  int rank, size;
  MPI_Init(&count, &arguments);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);

  int bytes = size / 2 * atoi(arguments[1]);
  int messages = 0;
  long received = 0;
  double start = MPI_Wtime();
  for (int distance = 1; distance < size; distance *= 2) {
    MPI_Request request;
    MPI_Status status;
    int length;
    MPI_Irecv(NULL, bytes, MPI_BYTE, (rank - distance + size) % size, 0, MPI_COMM_WORLD, &request);
    MPI_Send(NULL, bytes, MPI_BYTE, (rank + distance) % size, 0, MPI_COMM_WORLD);
    MPI_Wait(&request, &status);
    MPI_Get_count(&status, MPI_BYTE, &length);
    messages++;
    received += length;
  }
  printf("messages=%d payload_bytes=%ld finish_ns=%.3f\n", messages, received,
         (MPI_Wtime() - start) * 1e9);

  MPI_Finalize();
  return 0;
}
