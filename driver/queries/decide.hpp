// What the questions about a problem share. Precondition of all: the problem has no costs, and
// none of its clauses goes by its place.
#pragma once

#include "common/problem/problem.hpp"
#include "driver/portfolio/portfolio.hpp"

namespace satfolio {

// By a race of the engines, or of the methods if it has linear constraints. Throws Interrupted.
Answer decide(Problem problem, const Request& request, StopFlag& stop);

// Its variables keep their numbers, and its clauses come first. This one takes a top cost too.
Formula translated(const Problem& problem, const StopFlag& stop);

Problem assuming(Problem problem, Literals assumptions);
// The assumptions become the only constraints in question, and count from 1.
Problem questioning(Problem problem, Literals assumptions);
std::vector<Lit> assumptions_numbered(const std::vector<std::uint64_t>& numbers,
                                      Literals assumptions);

// Renumbers the variables if most are unused. Those of `also` count as used.
std::optional<Renumbering> close_gaps(Problem& problem, std::vector<Var> also = {});

// Refutes it afresh, and checks the proof. Throws Interrupted, or std::logic_error if that fails.
void verify_refutation(const Problem& problem, Request request, StopFlag& stop);

}  // namespace satfolio
