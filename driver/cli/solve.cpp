// satfolio [solve]: reads a formula, solves it and prints the answer.
#include <fmt/format.h>

#include <unistd.h>
#include <set>

#include "common/base/error.hpp"
#include "common/base/simd.hpp"
#include "common/encode/as_problem.hpp"
#include "common/problem/expression.hpp"
#include "driver/cli/answer_files.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/input_text.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/many_formulas.hpp"
#include "driver/cli/models.hpp"
#include "driver/cli/operands.hpp"
#include "driver/cli/optimum_report.hpp"
#include "driver/cli/other_solvers.hpp"
#include "driver/cli/plan_text.hpp"
#include "driver/cli/progress.hpp"
#include "driver/cli/reading.hpp"
#include "driver/cli/signals.hpp"
#include "driver/cli/steering.hpp"
#include "driver/incremental/session.hpp"
#include "driver/portfolio/proof_job.hpp"
#include "driver/queries/decide.hpp"

namespace satfolio::cli {
namespace {

constexpr const char* solve_usage =
    R"(Satfolio decides whether a propositional formula can be satisfied. It has many solving algorithms,
called engines, and by default picks those that suit the formula.

Usage: satfolio [solve] [options] [FILE|-] [PROOF]   solve; without FILE, read standard input
       satfolio [solve] [options] FOLDER | FILE...   solve many formulas, one line each
       satfolio engines [NAME...] [--json]           list the engines and their parameters
       satfolio features FILE [--json]               show which engines would run, and why
       satfolio check FILE --model F | --proof F     verify any solver's model or proof
       satfolio mus FILE                             why not: find a minimal set of conflicting constraints
       satfolio backbone FILE                        what must hold: find the literals of every solution
       satfolio repair FILE [--assume LITERALS]      what to give up so that there is a solution
       satfolio simplify FILE -o OUT                 preprocess for another solver
       satfolio encode FILE -o OUT                   write any input format as DIMACS
       satfolio cube FILE -o OUT                     split a formula into subproblems, as iCNF
       satfolio gen FAMILY                           generate formulas
       satfolio bench PATH... --engines A,B -o R     compare solvers on files
       satfolio sweep --vars N --alpha A:B:S ...     compare solvers on random formulas
       satfolio report RESULTS [-o REPORT.html]      score and plot a comparison
       satfolio train RESULTS -o MODEL.json          learn which engines suit your own formulas
       satfolio explain FILE [--html OUT]            show an engine's steps, as text or a web page
       satfolio help [COMMAND|ENGINE]                describe a command or an engine

FILE is CNF (DIMACS, also with XOR lines; CNF+, KNF, iCNF, GCNF, Paderborn), a circuit (AIGER), an
expression (.expr), a graph to colour (.col), or a pseudo-Boolean (.opb, .wbo), MaxSAT (.wcnf) or
integer (.lp, .mps) problem; plain or compressed (gz, bz2, xz, lzma, zstd). The exit code is 10 for
satisfiable, 20 for unsatisfiable, 30 for an optimum, 0 for unknown and 1 for an error. The flags of
Kissat, CaDiCaL, MiniSat, Glucose and CryptoMiniSat are understood too.

Examples: satfolio formula.cnf.xz
          satfolio --engine dpll --proof formula.drat formula.cnf
          satfolio --engine cdcl --set cdcl.restart=luby --timeout 60 -v formula.cnf
)";

void declare_options(CommandLine& line) {
  line.admit_methods();
  line.add_engine_options();
  line.option("seed", "N", "seed of all random choices (default 0)");
  line.add_limit_options();
  line.add_effort_options();
  line.option("proof", "FILE",
              "write a proof to FILE: that a formula is unsatisfiable, or for OPB and WCNF a "
              "VeriPB proof of the answer");
  line.option("proof-format", "F",
              "drat (binary, default), drat-text, sr, sr-text, rup, lrat, lrat-binary, trace or "
              "resolution");
  line.flag("verify", "check the proof before answering UNSATISFIABLE (a model is always checked)");
  add_assume_option(line);
  line.option("models", "N|all",
              "print up to N different models, or all of them; with costs, optima");
  line.option("sample", "N",
              "print N different solutions that are spread widely, but not uniformly");
  line.option("project", "VARS",
              "with --models or --sample: list only these variables, as in Towbar,4,10-20");
  line.add_question_options();
  add_steering_options(line);
  line.add_input_options();
  line.flag("json", "print one JSON object instead of the competition format");
  line.flag("record-progress", "with --json: add a trace of each engine's progress");
  line.flag("minisat", "the second argument is a MiniSat result file, not a proof");
  line.option("result", "FILE", "also write the answer to FILE, in MiniSat's format");
  line.option("solution", "FILE", "also write the s and v lines to FILE");
  line.add_overwrite_option();
  line.flag("each", "every argument is a formula or a folder; print one line each");
  line.flag("quiet,q", "print only the answer: the s, o and v lines");
  line.flag("verbose,v",
            "also print the formula's features, every engine's share of the time, and statistics");
  line.flag("no-model,n", "do not print the model");
}

// MiniSat has an exit code of its own for a file that it can open but not parse.
class MinisatParseError : public Error {
 public:
  using Error::Error;
  static constexpr int exit_code = 3;
};

// As in CaDiCaL, since the queries of a file are usually the cubes of one formula.
Verdict of_any_query(Verdict so_far, Verdict next) {
  return so_far == Verdict::satisfiable || next == Verdict::unsatisfiable ? so_far : next;
}

class SolveRun {
 public:
  SolveRun(const CommandLine& line, const Conventions& conventions)
      : line_(line),
        conventions_(conventions),
        request_(line.request()),
        question_(line.question()),
        proof_format_(parse_proof_format(line.text("proof-format").value_or("drat"))),
        stop_(stop_on_signals()),
        files_(line, conventions.emulation == Emulation::glucose),
        report_({line.has("quiet"), line.has("verbose"), line.has("json"), !line.has("no-model"),
                 question_.valid, conventions.emulation == Emulation::minisat,
                 conventions.emulation == Emulation::cryptominisat ? "INDETERMINATE" : "UNKNOWN"}) {
    if (line.has("models") || line.has("sample")) {
      lister_.emplace(line, conventions, request_, report_, files_, stop_);
    } else if (line.has("project")) {
      throw Error("--project needs --models or --sample");
    }
    if (lister_ && (files_.proof_path() || line.has("verify"))) {
      throw Error(std::string(line.has("models") ? "--models" : "--sample") +
                  " cannot be combined with a proof or --verify");
    }
    if ((conventions.assumptions_file || line.has("assume")) && files_.proof_path()) {
      throw Error(std::string(line.has("assume") ? "--assume" : "--assump") +
                  " cannot be combined with a proof, which would not refute the file");
    }
    if (line.has("assume") && question_.valid) {
      throw Error("--assume cannot be combined with --valid; state an implication instead");
    }
  }

  int run() {
    // An engine in the middle of a long pass over a huge formula is not waited for.
    const Watchdog watchdog(
        within_the_machine(line_.limits()), stop_,
        [this] {
          files_.abandon([this] { report_.abandon(std::string(describe(stop_.reason()))); });
        },
        [this] { report_.log_progress(); });
    try {
      open_outputs();
      read();
      question_.check(input_);
      assumptions_ = Assumptions(line_, conventions_.assumptions_file, input_, stop_);
      const std::vector<Polynomial> first = replace_objective(line_, input_);
      Steering steering = steering_of(line_, input_);
      if (lister_) {
        refuse_queries(line_, input_);
      }
      if (lister_ && line_.has("sample")) {
        report_.comments({what_was_read(input_, question_)});
        return lister_->sample(input_, assumptions_);
      }
      return input_.graph || input_.problem ? optimise(first, std::move(steering)) : decide();
    } catch (const Interrupted&) {
      return conclude({.reason = std::string(describe(stop_.reason()))}, nullptr);
    } catch (const std::bad_alloc&) {
      return conclude({.reason = "out of memory", .out_of_memory = true}, nullptr);
    }
  }

 private:
  void open_outputs() {
    files_.open(stop_);
    if (files_.proof() != nullptr && files_.proof()->shares_standard_output()) {
      report_.log_no_progress();
    }
  }

  void prepare_clausal_proof() {
    if (const auto& path = files_.proof_path()) {
      check_proof_name(*path, proof_format_, "--proof-format");
    }
    if (files_.proof() != nullptr || line_.has("verify")) {
      proof_job_.emplace(files_.proof(), proof_format_, line_.has("verify"),
                         conventions_.proof_adds_variables);
      proof_job_->restrict(request_);
    }
  }

  void read() {
    try {
      input_ = read_any_input(line_, stop_);
    } catch (const Error& error) {
      const std::string path = line_.input_path();
      if (report_.style().minisat && (path == "-" || access(path.c_str(), R_OK) == 0)) {
        throw MinisatParseError(error.what());
      }
      throw;
    }
  }

  int optimise(std::span<const Polynomial> first, Steering steering) {
    if (request_.effort.any()) {
      throw Error("limits on conflicts and decisions are for CNF and expressions; use --timeout");
    }
    if (line_.has("verify") || line_.has("proof-format") || files_.has_result()) {
      throw Error(
          "--verify, --proof-format and MiniSat's result files are for CNF and expressions; "
          "'satfolio encode' turns this file into CNF, --solution writes its answer, and --proof "
          "writes a proof for the checker veripb");
    }
    if (files_.proof() != nullptr && input_.has_wcnf_header) {
      log_warning(
          "the checker veripb reads only the WCNF format of 2022: give it this file without the p "
          "line, and with h for the weight of each hard clause");
    }
    report_.comments({what_was_read(input_, question_)});
    if (files_.proof() != nullptr) {
      report_.comments({"the proof will be for the checker veripb"});
    }
    if (input_.graph && (lister_ || line_.has("assume"))) {
      return ask_about_colours();
    }
    if (lister_ && !first.empty()) {
      throw Error("--models takes only one --objective");
    }
    if (!assumptions_.given().empty()) {
      Problem problem = *input_.problem;
      problem.clauses = with_units(std::move(problem.clauses), assumptions_.given());
      problem.clause_numbers.clear();
      input_.problem = std::make_shared<const Problem>(std::move(problem));
    }
    if (lister_) {
      lister_->project(input_);
    }
    if (lister_ && input_.problem->sense == Sense::decide) {
      return lister_->list_solutions(input_, *input_.problem, nullptr, assumptions_);
    }
    Optimum optimum = optimise_aloud(first, input_, question_.colours, request_,
                                     std::move(steering), report_, files_, stop_);
    if (lister_ && (optimum.optimal || optimum.verdict == Verdict::unsatisfiable)) {
      return optimum.optimal
                 ? lister_->list_solutions(input_, *input_.problem, &optimum, assumptions_)
                 : lister_->list_none(input_, assumptions_);
    }
    if (optimum.verdict == Verdict::unsatisfiable) {
      optimum.failed = assumptions_.failed(optimum.reports, request_, stop_);
    }
    return conclude_with(optimum, input_, report_, files_);
  }

  // These questions are about the variables that give a vertex a colour.
  int ask_about_colours() {
    Problem problem = assuming(as_problem(input_, question_.colours, stop_), assumptions_.given());
    if (!lister_) {
      return conclude(satfolio::decide(std::move(problem), request_, stop_), nullptr);
    }
    lister_->project(input_);
    return lister_->list_solutions(input_, std::move(problem), nullptr, assumptions_);
  }

  int decide() {
    request_.require_cnf_engines();
    prepare_clausal_proof();
    add_decision_form(input_, question_, stop_);
    report_.comments({what_was_read(input_, question_)});
    if (input_.empty_clause_line) {
      report_.comments({fmt::format("line {} holds the empty clause", *input_.empty_clause_line)});
    }
    if (!input_.queries.empty()) {
      return solve_queries(input_);
    }
    input_.formula = with_units(std::move(input_.formula), assumptions_.given());
    if (lister_) {
      lister_->project(input_);
      return lister_->list_models(input_, assumptions_);
    }
    return solve_once(input_);
  }

  int conclude(Answer answer, Portfolio* portfolio, bool is_last = true) {
    if (answer.verdict == Verdict::unsatisfiable && input_.queries.empty()) {
      input_.require_whole_for_refutation();
      const ReportStyle& style = report_.style();
      answer.failed = style.json || !style.quiet
                          ? assumptions_.failed(answer.reports, request_, stop_)
                          : std::nullopt;
    }
    if (input_.expression && answer.verdict == Verdict::satisfiable) {
      input_.expression->verify(answer.model, !question_.valid);
    }
    if (!input_.stated.empty() && answer.verdict == Verdict::satisfiable) {
      if (const std::string fault =
              input_.fault_in([&](Lit lit) { return answer.model.is_true(lit); });
          !fault.empty()) {
        throw std::logic_error("internal error: " + fault);
      }
    }
    files_.end_proof(answer.verdict == Verdict::unsatisfiable, answer.out_of_memory);
    files_.add({answer.verdict, report_.style().status(answer.verdict),
                [&](OutputFile& file) { write_values(input_, answer.model, file); },
                [&] { return answer.model.literals(input_.model_variables()); }});
    if (is_last) {
      files_.finish();
    }
    if (answer.verdict == Verdict::unknown && report_.style().quiet) {
      log_warning("no answer: " + answer.reason);
    }
    report_.answer(answer, input_, portfolio);
    return exit_code(answer.verdict);
  }

  int solve_once(const Input& input) {
    Portfolio portfolio(input.formula, request_, stop_);
    if (report_.style().verbose) {
      report_.comments(feature_lines(portfolio.features()));
      report_.comments({fmt::format("vector instructions: {}", name_of(simd_level()))});
    }
    report_.comments(report_.style().verbose ? plan_lines(portfolio.plan())
                                             : brief_plan_lines(portfolio.plan()));
    Answer answer = race(portfolio);
    if (proof_job_ && answer.verdict == Verdict::unsatisfiable) {
      proof_job_->finish(input.formula, stop_);
      if (files_.proof() != nullptr) {
        files_.proof()->flush();  // On standard output, no comment may cut into its last step.
      }
      if (line_.has("verify")) {
        report_.comments({"refutation verified"});
      }
    }
    return conclude(std::move(answer), &portfolio);
  }

  // By default, only a change of the leading engine is news.
  void tell_of_new_plan(const Plan& plan, Plan& shown) {
    const bool verbose = report_.style().verbose;
    if (plan.justifies) {
      erase_progress_line();
      report_.comments({plan.reason});
    } else if (verbose ? plan_lines(plan) != plan_lines(shown)
                       : !plan.is_first_look && leading_engine(plan) != leading_engine(shown)) {
      shown = plan;
      erase_progress_line();
      report_.comments(verbose ? plan_lines(plan) : brief_plan_lines(plan, true));
    }
  }

  Answer race(Portfolio& portfolio) {
    ProgressLine progress(report_);
    std::set<std::string> remarks;
    const auto after_slice = [&](const Runner& runner) {
      progress.update(runner);
      const std::string remark = runner.engine->remark();
      if (!remark.empty() && remarks.insert(remark).second) {
        erase_progress_line();
        report_.comments({remark});
      }
    };
    const RaceHooks hooks{after_slice, [this, shown = portfolio.plan()](const Plan& plan) mutable {
                            tell_of_new_plan(plan, shown);
                          }};
    if (!proof_job_) {
      return portfolio.solve(nullptr, hooks);
    }
    const ProofTarget target = proof_job_->target();
    return portfolio.solve(&target, hooks);
  }

  int solve_queries(const Input& input) {
    if (files_.has_result() || proof_job_) {
      throw Error(
          "an iCNF file has many queries, so it cannot have one proof or result file; --solution "
          "writes all its answers");
    }
    const bool is_named = !request_.engines.empty();
    request_.prefer_incremental();
    if (!is_named) {
      report_.comments(brief_plan_lines(
          {{{request_.engines.front()}}, 1, "it keeps what it learns from one query to the next"}));
    }
    Session session(stop_);
    session.reconfigure(request_);
    session.limits() = request_.effort;
    ClauseId added = 0;
    Verdict overall = Verdict::unsatisfiable;
    for (const Query& query : input.queries) {
      report_.expect_answer();
      for (; added < query.clauses; ++added) {
        session.add_clause(input.formula[added]);
      }
      std::vector<Lit> assumed = query.assumptions;
      assumed.insert(assumed.end(), assumptions_.given().begin(), assumptions_.given().end());
      Answer answer = session.solve(assumed);
      if (answer.verdict == Verdict::satisfiable &&
          (report_.style().model || line_.has("solution"))) {
        answer.model = whole_model(session, input.model_variables());
      } else if (answer.verdict == Verdict::unsatisfiable && !assumed.empty()) {
        answer.failed = session.failed_assumptions();
      }
      const bool is_stopped = answer.verdict == Verdict::unknown && stop_.raised();
      conclude(answer, nullptr, is_stopped || &query == &input.queries.back());
      overall = of_any_query(overall, answer.verdict);
      report_.note_verdict(overall);
      if (is_stopped) {
        break;
      }
    }
    return exit_code(overall);
  }
  const CommandLine& line_;
  Conventions conventions_;
  Request request_;
  Question question_;
  Input input_;
  ProofFormat proof_format_;
  StopFlag& stop_;
  AnswerFiles files_;
  Report report_;
  Assumptions assumptions_;
  std::optional<ProofJob> proof_job_;
  std::optional<ModelLister> lister_;
};

// As in Kissat and CaDiCaL.
void send_dash_to_standard_output(CommandLine& line) {
  if (line.operands().size() == 2 && line.operands()[1] == "-" && !line.has("minisat")) {
    line.replace("operand", {line.input_path(), "/dev/stdout"});
    line.replace("proof-format", {line.text("proof-format").value_or("drat-text")});
  }
}

}  // namespace

int solve_command(const Arguments& arguments) {
  return solve_as("satfolio", arguments);
}

int solve_as(const std::string& program, const Arguments& arguments) {
  CommandLine line(solve_usage);
  declare_options(line);
  const Translated translated = with_own_options(arguments, line, emulation_of(program));
  Conventions conventions = translated.conventions;
  if (!line.parse(translated.arguments, SIZE_MAX)) {
    return 0;
  }
  if (line.operands().empty() && isatty(STDIN_FILENO) != 0) {
    log_warning("reading a formula from the terminal; end it with Ctrl-D, or see --help");
  }
  if (names_many_formulas(line)) {
    conventions.emulation = Emulation::none;
    return solve_each(line, [&] { return SolveRun(line, conventions).run(); });
  }
  send_dash_to_standard_output(line);
  try {
    const int code = SolveRun(line, conventions).run();
    return conventions.exits_with_zero ? 0 : code;
  } catch (const MinisatParseError& error) {
    log_error(error.what());
    return MinisatParseError::exit_code;
  }
}

}  // namespace satfolio::cli
