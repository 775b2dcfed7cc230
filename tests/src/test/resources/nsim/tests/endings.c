/* Two ranks pass a message to and fro. The arguments say how it is sent, how its receive ends, and
 * what else the ranks do meanwhile. */
#include <mpi.h>
#include <string.h>

#define SIZE 60000
#define WORLD MPI_COMM_WORLD
#define IS(text, word) (strcmp(text, word) == 0)
#define MESSAGE(buffer, peer, tag) buffer, SIZE, MPI_BYTE, peer, tag, WORLD

static char out[SIZE], in[SIZE], other[SIZE], attached[4 * SIZE];

static void end(const char *how, MPI_Request *request) {
  int done = 0, index;
  if (IS(how, "wait")) MPI_Wait(request, MPI_STATUS_IGNORE);
  if (IS(how, "waitall")) MPI_Waitall(1, request, MPI_STATUSES_IGNORE);
  if (IS(how, "waitany")) MPI_Waitany(1, request, &index, MPI_STATUS_IGNORE);
  if (IS(how, "waitsome")) MPI_Waitsome(1, request, &done, &index, MPI_STATUSES_IGNORE);
  while (IS(how, "test") && !done) MPI_Test(request, &done, MPI_STATUS_IGNORE);
  while (IS(how, "testall") && !done) MPI_Testall(1, request, &done, MPI_STATUSES_IGNORE);
  while (IS(how, "testany") && !done) MPI_Testany(1, request, &index, &done, MPI_STATUS_IGNORE);
  while (IS(how, "testsome") && !done) MPI_Testsome(1, request, &done, &index, MPI_STATUSES_IGNORE);
}

static void give(const char *mode, const char *how, int peer) {
  MPI_Request request = MPI_REQUEST_NULL;
  if (IS(mode, "send")) MPI_Send(MESSAGE(out, peer, 1));
  if (IS(mode, "ssend")) MPI_Ssend(MESSAGE(out, peer, 1));
  if (IS(mode, "bsend")) MPI_Bsend(MESSAGE(out, peer, 1));
  if (IS(mode, "rsend")) MPI_Rsend(MESSAGE(out, peer, 1));
  if (IS(mode, "isend") || IS(mode, "freed")) MPI_Isend(MESSAGE(out, peer, 1), &request);
  if (IS(mode, "issend")) MPI_Issend(MESSAGE(out, peer, 1), &request);
  if (IS(mode, "ibsend")) MPI_Ibsend(MESSAGE(out, peer, 1), &request);
  if (IS(mode, "start") || IS(mode, "startall")) MPI_Send_init(MESSAGE(out, peer, 1), &request);
  if (IS(mode, "start")) MPI_Start(&request);
  if (IS(mode, "startall")) MPI_Startall(1, &request);
  if (request != MPI_REQUEST_NULL && !IS(mode, "freed")) end(how, &request);
  if (request != MPI_REQUEST_NULL) MPI_Request_free(&request);
}

static void take(const char *mode, const char *how, const char *extra, int peer) {
  MPI_Request request;
  int source = IS(extra, "any") ? MPI_ANY_SOURCE : peer, tag = IS(extra, "any") ? MPI_ANY_TAG : 1;
  if (IS(mode, "start")) {
    MPI_Recv_init(MESSAGE(in, source, tag), &request);
    MPI_Start(&request);
  } else {
    MPI_Irecv(MESSAGE(in, source, tag), &request);
  }
  end(how, &request);
  if (request != MPI_REQUEST_NULL) MPI_Request_free(&request);
}

int main(int count, char **words) {
  int rank;
  MPI_Init(&count, &words);
  const char *mode = words[1], *how = words[2], *extra = words[3];
  MPI_Comm_rank(WORLD, &rank);
  MPI_Buffer_attach(attached, sizeof attached);
  int peer = 1 - rank, cancels = IS(extra, "cancel") || IS(extra, "cancel-free");
  MPI_Request aside[2];
  if (cancels || IS(extra, "never") || IS(extra, "late")) MPI_Irecv(MESSAGE(other, peer, 9), aside);
  for (int turn = 0; turn < 6; turn++) {
    if (turn % 2 == rank) give(mode, how, peer);
    else take(mode, how, extra, peer);
  }
  if (IS(extra, "late")) MPI_Send(out, 0, MPI_BYTE, peer, 9, WORLD);
  if (cancels) MPI_Cancel(aside);
  if (IS(extra, "cancel-free")) MPI_Request_free(aside);
  if (IS(extra, "cancel") || IS(extra, "late")) end(how, aside);
  if (IS(extra, "self")) {
    MPI_Recv_init(in, 0, MPI_BYTE, rank, 7, WORLD, &aside[0]);
    MPI_Send_init(out, 0, MPI_BYTE, rank, 7, WORLD, &aside[1]);
    for (int each = 0; each < 2; each++) MPI_Start(&aside[each]);
    for (int each = 0; each < 2; each++) end(how, &aside[each]);
  }
  MPI_Finalize();
  return 0;
}
