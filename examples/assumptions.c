/* Asks two questions of one formula, through IPASIR. */
#include <satfolio/ipasir.h>
#include <stdio.h>

enum { rain = 1, sprinkler, wet };

int main(void) {
  const int clauses[] = {-rain, wet, 0, -sprinkler, wet, 0, rain, sprinkler, 0};
  void* solver = ipasir_init();
  if (solver == NULL) {
    return 1;
  }
  for (size_t index = 0; index < sizeof clauses / sizeof *clauses; ++index) {
    ipasir_add(solver, clauses[index]);
  }
  ipasir_assume(solver, -rain);
  if (ipasir_solve(solver) == 10 && ipasir_val(solver, sprinkler) > 0) {
    puts("without rain, the sprinkler is on");
  }
  ipasir_assume(solver, -wet);
  if (ipasir_solve(solver) == 20 && ipasir_failed(solver, -wet)) {
    puts("the grass cannot be dry");
  }
  ipasir_release(solver);
  return 0;
}
