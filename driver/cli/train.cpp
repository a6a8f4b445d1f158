// satfolio train: fits a selector to the results of a study.
#include "common/base/error.hpp"
#include "common/io/output_file.hpp"
#include "driver/cli/command_line.hpp"
#include "driver/cli/limited_run.hpp"
#include "driver/cli/log.hpp"
#include "driver/cli/writing.hpp"
#include "driver/selector/selector_file.hpp"
#include "driver/study/results/results_file.hpp"

#include "driver/study/train/validation.hpp"
#include "driver/text/escape.hpp"

namespace satfolio::cli {

int train_command(const Arguments& arguments) {
  CommandLine line(
      "Usage: satfolio train RESULTS.jsonl... -o MODEL.json [options]\n\n"
      "Fits a selector for 'satfolio --selector MODEL.json'. It chooses among the solvers of the\n"
      "results that are one engine on one thread; cdcl must be among them. The table shows how it\n"
      "does on each family, which is a folder of formulas, when trained on the others.\n");
  line.option("output,o", "MODEL.json", "where the model goes");
  line.option("families", "A,B,...", "score only these; all are still trained on");
  line.option("without", "A,B,...",
              "leave these families out of the model, to test it on them; the cross-validation "
              "still covers them");
  line.option("seed", "N", "seed of the forest (default 0)");
  line.flag("quiet,q", "skip the cross-validation");
  line.add_limit_options();
  line.add_overwrite_option();
  if (!line.parse(arguments, SIZE_MAX)) {
    return 0;
  }
  const std::string output = line.text("output").value_or("-");
  if (line.operands().empty() || output == "-") {
    throw Error("name a results file, and the model's file with -o; see --help");
  }
  LimitedRun run(line);
  const std::uint64_t seed = line.whole_number("seed", 0, UINT64_MAX).value_or(0);
  OutputFile file(FilesInUse(line, line.operands()).claim(output, Content::model));
  const study::Results results = study::read_results(line.operands());
  const study::Dataset dataset = study::make_dataset(results.records);
  for (const auto* warnings : {&results.warnings, &dataset.notes}) {
    for (const std::string& warning : *warnings) {
      log_warning(printable(warning));
    }
  }
  const std::vector<std::string> without = line.list("without");
  for (const std::string& family : without) {
    if (std::ranges::none_of(dataset.samples, [&](const study::Sample& sample) {
          return sample.example.family == family;
        })) {
      throw Error("the results have no family '" + family + "'");
    }
  }
  if (!line.has("quiet")) {
    print(as_text({study::cross_validate(dataset, line.list("families"), seed)}));
  }
  std::vector<const study::Sample*> samples;
  for (const study::Sample& sample : dataset.samples) {
    if (std::ranges::count(without, sample.example.family) == 0) {
      samples.push_back(&sample);
    }
  }
  if (samples.empty()) {
    throw Error("--without leaves no formula to learn from");
  }
  file.write(selector::to_json(study::train_selector(dataset.candidates, samples, seed)));
  run.commit({&file});
  return 0;
}

}  // namespace satfolio::cli
