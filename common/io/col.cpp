// The DIMACS graph format: "p edge VERTICES EDGES", then "e FROM TO" for each edge.
#include <algorithm>
#include <utility>

#include "common/io/readers.hpp"
#include "common/problem/decimal.hpp"
#include "common/problem/graph.hpp"

namespace satfolio {
namespace {

class GraphReader {
 public:
  explicit GraphReader(Scanner& scanner) : scanner_(scanner) {}

  Input read() {
    while (scanner_.next_token() != Scanner::end_of_input) {
      const std::string kind = scanner_.lower_case_word();
      if (kind == "e") {
        read_edge();
      } else if (kind == "p" && header_line_ == 0 && edge_lines_ == 0) {
        read_header();
      } else if (kind == "n") {
        read_vertex();
        skip_weight();
        warn_once(weighted_, "ignoring the weights of vertices");
      } else {
        scanner_.fail(kind == "p" ? "a header may stand only once, before the edges"
                                  : "expected an edge 'e FROM TO' but found " + in_quotes(kind));
      }
      if (scanner_.skip_blanks()) {
        scanner_.fail("unexpected " + in_quotes(scanner_.word()) + " at the end of the line");
      }
    }
    input_.format = InputFormat::col;
    input_.graph =
        std::make_shared<Graph>(std::max(highest_, declared_vertices_), std::move(edges_));
    compare_with_header();
    return std::move(input_);
  }

 private:
  void read_header() {
    header_line_ = scanner_.line();
    scanner_.skip_blanks();
    if (const std::string word = scanner_.lower_case_word();
        word != "edge" && word != "edges" && word != "col") {
      scanner_.fail("expected 'p edge VERTICES EDGES' but found " + in_quotes("p " + word));
    }
    declared_vertices_ = static_cast<Vertex>(scanner_.count(max_variables, "count of vertices"));
    declared_edges_ = scanner_.count(INT64_MAX, "count of edges");
  }

  Vertex read_vertex() {
    const auto number = static_cast<Vertex>(scanner_.count(max_variables, "vertex"));
    if (number == 0) {
      scanner_.fail("vertices count from 1");
    }
    highest_ = std::max(highest_, number);
    return number - 1;
  }

  void skip_weight() {
    scanner_.skip_blanks();
    if (const std::string word = scanner_.word(); !parse_decimal(word)) {
      scanner_.fail("expected a weight but found " +
                    (word.empty() ? "the end of the line" : in_quotes(word)));
    }
  }

  // Some published graphs have loops, and their chromatic numbers are meant without them.
  void read_edge() {
    const Vertex from = read_vertex();
    const Vertex to = read_vertex();
    ++edge_lines_;
    if (scanner_.skip_blanks()) {
      skip_weight();
      warn_once(has_edge_weights_,
                "ignoring the weights of edges; neighbours only need different colours");
    }
    if (from != to) {
      edges_.emplace_back(from, to);
    } else if (!std::exchange(has_loops_, true)) {
      input_.doubts.push_back(scanner_.locate(
          scanner_.line(),
          "the graph has a loop, so it has no colouring unless its loops are ignored"));
    }
  }

  void warn_once(bool& warned, const std::string& text) {
    if (!std::exchange(warned, true)) {
      input_.warnings.push_back(scanner_.locate(scanner_.line(), text));
    }
  }

  // Headers count an edge that is listed twice either once or twice.
  void compare_with_header() {
    const auto warn = [this](const std::string& text) {
      input_.warnings.push_back(scanner_.locate(std::max<std::uint64_t>(header_line_, 1), text));
    };
    if (header_line_ == 0) {
      warn("there is no 'p edge' header");
      return;
    }
    if (declared_edges_ > edge_lines_) {
      input_.doubts.push_back(
          scanner_.locate(header_line_, count_mismatch(declared_edges_, edge_lines_, "edges")));
    } else if (declared_edges_ != edge_lines_ && declared_edges_ != input_.graph->edge_count()) {
      warn(count_mismatch(declared_edges_, edge_lines_, "edges"));
    }
    if (highest_ > declared_vertices_) {
      warn(undeclared_use(declared_vertices_, "vertices", "vertex " + std::to_string(highest_)));
    }
  }

  Scanner& scanner_;
  Input input_;
  std::vector<Graph::Edge> edges_;
  std::uint64_t header_line_ = 0;
  Vertex declared_vertices_ = 0;
  std::uint64_t declared_edges_ = 0;
  Vertex highest_ = 0;
  std::uint64_t edge_lines_ = 0;
  bool weighted_ = false;
  bool has_edge_weights_ = false;
  bool has_loops_ = false;
};

}  // namespace

Input read_graph(Scanner& scanner) {
  return GraphReader(scanner).read();
}

}  // namespace satfolio
