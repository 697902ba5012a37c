/* Monte Carlo over MPI. Every rank solves the case and follows its share of the samples, so only
 * the counts travel. Usage: mpirun -n RANKS mpi [SAMPLES] */
#include "study.h"

#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  int rank = 0;
  int ranks = 1;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  int64_t samples = argc > 1 ? strtoll(argv[1], NULL, 10) : 100000;

  thf_error *error = thf_error_create();
  thf_modes *modes = NULL;
  thf_tracker *tracker = NULL;
  if (study_prepare(&modes, &tracker, error) != THF_OK) {
    (void)fprintf(stderr, "rank %d: %s\n", rank, thf_error_message(error));
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  tally mine = study_run(tracker, rank, ranks, samples);
  tally total = {{0}, {0}};
  MPI_Reduce(mine.followed, total.followed, MOST_MODES, MPI_INT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
  MPI_Reduce(mine.unstable, total.unstable, MOST_MODES, MPI_INT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
  if (rank == 0) study_report(modes, &total);

  thf_tracker_destroy(tracker);
  thf_modes_destroy(modes);
  thf_error_destroy(error);
  MPI_Finalize();
  return 0;
}
