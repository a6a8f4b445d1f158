// The order of the page's sections.
#include "driver/study/report/page.hpp"

#include <fmt/format.h>

#include "driver/study/report/figures.hpp"
#include "driver/study/report/scores.hpp"
#include "driver/study/report/tables.hpp"
#include "driver/study/results/provenance.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::study {
namespace {

constexpr std::string_view page_markup =
#include "page.html.inc"
    ;
constexpr std::string_view page_style =
#include "page.css.inc"
    ;
constexpr std::string_view page_script =
#include "sort_tables.js.inc"
    ;

std::string section(const std::string& title, const std::string& body) {
  return fmt::format("<section><h2>{}</h2>\n{}</section>\n", escape_html(title), body);
}

std::string folded(const std::string& title, const std::string& body, bool open = false) {
  return fmt::format("<details{}><summary>{}</summary>\n{}</details>\n", open ? " open" : "",
                     escape_html(title), body);
}

std::string shown(const Table& table) {
  return table.rows.empty() ? "" : section(table.title, as_html(table));
}

std::string hidden(const Table& table) {
  return table.rows.empty() ? "" : folded(table.title, as_html(table));
}

std::string gallery(const std::string& plots) {
  return "<div class=\"plots\">\n" + plots + "</div>\n";
}

std::string sweep_section(const Comparison& comparison) {
  const std::vector<Curve> curves = sweep_curves(comparison);
  if (curves.empty()) {
    return "";
  }
  std::string plots = fraction_plot(curves);
  for (const Curve& curve : curves) {
    plots += quartiles_plot(comparison, curve);
  }
  return section("Sweep", gallery(plots) + hidden(sweep_table(comparison))) +
         shown(crossings_table(comparison));
}

std::string pairs_section(const Comparison& comparison) {
  const std::vector<std::size_t> order = ranking(comparison);
  std::string groups;
  for (std::size_t first = 0; first + 1 < order.size(); ++first) {
    std::string plots;
    for (std::size_t second = first + 1; second < order.size(); ++second) {
      plots += scatter_plot(comparison, order[first], order[second]);
    }
    groups += folded(comparison.solvers[order[first]] + " and those ranked below it",
                     gallery(plots), first == 0);
  }
  return groups.empty()
             ? ""
             : section("Pairs",
                       "<p class=\"note\">A mark is a formula; point at it for its name. Above the "
                       "diagonal, the solver on the horizontal axis is better. "
                       "In a grey lane, a ring is a run that gave up, and a cross one that timed "
                       "out or failed.</p>\n" +
                           groups);
}

}  // namespace

std::string report_page(const Comparison& comparison, const std::string& title) {
  // A browser is slow to lay out a longer table.
  constexpr std::size_t most_formulas = 2000;
  const Table summary = summary_table(comparison);
  std::string body = section(summary.title, as_html(summary)) + shown(ratios_table(comparison)) +
                     shown(faults_table(comparison)) + hidden(unconfirmed_table(comparison)) +
                     shown(optima_table(comparison)) + sweep_section(comparison);
  if (!comparison.rows.empty()) {
    body += section("Formulas solved", gallery(cactus_plot(comparison)));
  }
  body += shown(hardest_formulas_table(comparison, most_formulas)) +
          hidden(peer_wins_table(comparison)) + pairs_section(comparison) +
          shown(scores_table(comparison)) + shown(contributions_table(comparison)) +
          shown(families_table(comparison)) + shown(outcomes_table(comparison)) +
          shown(setup_table(comparison)) + hidden(splits_table(comparison)) +
          hidden(counters_table(comparison));
  return fmt::format(fmt::runtime(page_markup), fmt::arg("title", escape_html(title)),
                     fmt::arg("style", page_style), fmt::arg("body", body),
                     fmt::arg("script", page_script),
                     fmt::arg("script_hash", sha256_in_base64(page_script)));
}

}  // namespace satfolio::study
