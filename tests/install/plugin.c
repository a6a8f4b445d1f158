/* A shared object that holds the static library. Only symmetry settles its formula in time. */
#include <satfolio/satfolio.h>

enum { holes = 20, unsatisfiable = 20 };

int refutes_by_symmetry(void) {
  satfolio_solver* solver = satfolio_new();
  satfolio_set_engine(solver, "symmetry");
  satfolio_set_time_limit(solver, 60);
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    int32_t somewhere[holes];
    for (int hole = 0; hole < holes; ++hole) {
      somewhere[hole] = 1 + pigeon * holes + hole;
      for (int other = 0; other < pigeon; ++other) {
        const int32_t apart[] = {-somewhere[hole], -(1 + other * holes + hole)};
        satfolio_add_clause(solver, apart, 2);
      }
    }
    satfolio_add_clause(solver, somewhere, holes);
  }
  const int result = satfolio_solve(solver, 0, 0);
  satfolio_delete(solver);
  return result == unsatisfiable;
}
