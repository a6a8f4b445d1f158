// satfolio report: tables and plots from results files.
#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "common/base/error.hpp"
#include "common/io/detect.hpp"
#include "common/io/output_file.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/limited_run.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/writing.hpp"
#include "driver/study/report/figures.hpp"
#include "driver/study/report/page.hpp"
#include "driver/study/report/scores.hpp"
#include "driver/study/report/tables.hpp"
#include "driver/study/results/results_file.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::cli {
namespace {

using study::Comparison;

std::string choose_format(const CommandLine& line, const std::string& output) {
  const std::map<std::string, std::string> by_ending{
      {".txt", "text"},    {".html", "html"}, {".htm", "html"}, {".csv", "csv"},
      {".md", "markdown"}, {".tex", "latex"}, {".svg", "svg"}};
  if (const auto format = line.text("format")) {
    if (std::ranges::none_of(by_ending,
                             [&](const auto& known) { return known.second == *format; })) {
      throw Error("--format takes text, html, csv, markdown, latex or svg, not '" + *format + "'");
    }
    return *format;
  }
  if (output == "-") {
    return line.has("plot") ? "svg" : "text";
  }
  const auto known = by_ending.find(std::filesystem::path(unpacked_name(output)).extension());
  if (known == by_ending.end()) {
    throw Error("end the name of " + output +
                " in .html, .csv, .md, .tex, .svg or .txt, or give --format");
  }
  return known->second;
}

Tables chosen_tables(const Comparison& comparison, const CommandLine& line) {
  Tables tables;
  for (const std::string& name : line.list("table")) {
    tables.push_back(study::named_table(comparison, name));
  }
  return tables.empty() ? study::tables_of(comparison, study::Shown::in_reports) : tables;
}

Table csv_table(const Comparison& comparison, const CommandLine& line) {
  const std::vector<std::string> names = line.list("table");
  if (names.size() > 1) {
    throw Error("a CSV file holds one table");
  }
  const char* const usual = study::sweep_curves(comparison).empty() ? "splits" : "sweep";
  return study::named_table(comparison, names.empty() ? usual : names[0]);
}

const study::Curve& chosen_curve(const std::vector<study::Curve>& curves, const CommandLine& line) {
  const auto variables = line.whole_number("vars", 1, UINT64_MAX);
  const auto k = line.whole_number("k", 1, UINT64_MAX);
  const auto last = std::find_if(curves.rbegin(), curves.rend(), [&](const study::Curve& curve) {
    return variables.value_or(curve.variables) == curve.variables && k.value_or(curve.k) == curve.k;
  });
  if (last == curves.rend()) {
    throw Error("the results hold no sweep of that size");
  }
  return *last;
}

std::string chosen_plot(const Comparison& comparison, const CommandLine& line) {
  const std::vector<study::Curve> curves = study::sweep_curves(comparison);
  const std::string plot = line.text("plot").value_or(curves.empty() ? "cactus" : "share");
  if (plot == "cactus") {
    return study::cactus_plot(comparison, line.text("title"));
  }
  if (plot == "scatter") {
    if (comparison.solvers.size() != 2) {
      throw Error("a scatter plot shows two solvers; name them with --solvers A,B");
    }
    return study::scatter_plot(comparison, 0, 1);
  }
  if (plot != "share" && plot != "quartiles") {
    throw Error("--plot takes cactus, scatter, share or quartiles, not '" + plot + "'");
  }
  if (curves.empty()) {
    throw Error("that plot needs the results of 'satfolio sweep'");
  }
  return plot == "share" ? study::fraction_plot(curves)
                         : study::quartiles_plot(comparison, chosen_curve(curves, line));
}

std::string render(const Comparison& comparison, const std::string& format,
                   const CommandLine& line) {
  if (line.has("plot") && format != "svg") {
    throw Error("--plot needs SVG output");
  }
  if (line.has("table") && (format == "svg" || format == "html")) {
    throw Error("--table needs text, CSV, Markdown or LaTeX output");
  }
  if (format == "html") {
    const std::string name = valid_utf8(std::filesystem::path(line.operands()[0]).stem());
    return study::report_page(comparison, line.text("title").value_or("Comparison: " + name));
  }
  if (format == "svg") {
    return chosen_plot(comparison, line);
  }
  if (format == "csv") {
    return as_csv(csv_table(comparison, line));
  }
  const auto spell = format == "text" ? as_text : format == "latex" ? as_latex : as_markdown;
  return spell(chosen_tables(comparison, line));
}

study::ReportOptions report_options(const CommandLine& line) {
  constexpr double highest_penalty = 1e6;
  study::ReportOptions options{line.list("solvers"), line.list("counters")};
  options.peers = line.list("peers");
  options.cost = line.text("cost").value_or(options.cost);
  options.penalty = line.positive_number("par").value_or(options.penalty);
  if (options.penalty < 1 || options.penalty > highest_penalty) {
    throw Error("--par takes a number from 1 to 1000000");
  }
  return options;
}

std::string table_help() {
  std::vector<std::string_view> names;
  for (const study::TableKind& kind : study::table_kinds()) {
    names.push_back(kind.name);
  }
  return fmt::format("only these: {}", fmt::join(names, ", "));
}

}  // namespace

int report_command(const Arguments& arguments) {
  CommandLine line(
      "Usage: satfolio report RESULTS.jsonl... [-o REPORT.html] [options]\n\n"
      "Scores the runs of 'bench' or 'sweep'. It prints tables, or writes the format that the\n"
      "name of the output ends in: .html (everything, on one page), .csv, .md, .tex or .svg.\n");
  line.option("output,o", "FILE", "default: standard output");
  line.option("format", "F", "text, html, csv, markdown, latex or svg");
  line.option("solvers", "A,B,...", "compare only these");
  line.option("peers", "A,B,...",
              "measure the others against these (default: the outside solvers)");
  line.option("par", "K", "an unsolved formula counts K times the limit (default 2)");
  line.option("cost", "C",
              "wall or cpu (default: the time that was limited); or a counter such as conflicts, "
              "for plots and quartiles");
  line.option("table", "A,B,...", table_help().c_str());
  line.option("counters", "A,B,...", "those to show in the tables 'counters' and 'runs'");
  line.option("plot", "P", "for SVG: cactus, scatter, share or quartiles");
  line.option("vars", "N", "the size that --plot quartiles shows (default: the largest)");
  line.option("k", "K", "likewise, the clause length");
  line.option("title", "TEXT", "of the page, or of the cactus plot");
  line.flag("quiet,q", "print no summary when writing a file");
  line.add_limit_options();
  line.add_overwrite_option();
  if (!line.parse(arguments, SIZE_MAX)) {
    return 0;
  }
  if (line.operands().empty()) {
    throw Error("name a results file; see --help");
  }
  const std::string output = line.text("output").value_or("-");
  const std::string format = choose_format(line, output);
  LimitedRun run(line);
  // Tables have no mark by which to know an earlier one.
  FilesInUse(line, line.operands())
      .claim(output, format == "html" || format == "svg" ? Content::page : Content::other);
  const study::ReportOptions options = report_options(line);
  const study::Results results = study::read_results(line.operands());
  for (const std::string& warning : results.warnings) {
    log_warning(printable(warning));
  }
  const Comparison comparison = study::compare(results.records, options);
  // These two formats have no place for the notes.
  if (format == "csv" || format == "svg") {
    for (const std::string& note : comparison.notes) {
      log_warning(printable(note));
    }
  }
  OutputFile file(output);
  file.write(render(comparison, format, line));
  run.commit({&file});
  if (!file.is_standard_output() && !line.has("quiet")) {
    print(as_text(study::tables_of(comparison, study::Shown::always)));
  }
  return 0;
}

}  // namespace satfolio::cli
