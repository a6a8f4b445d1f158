// Opens a page in headless Chromium.
#pragma once

#include <unistd.h>

#include "tests/support/files.hpp"

namespace satfolio::test {

struct Page {
  std::string document;  // After its scripts have run.
  std::string console;
};

// `address` is a file in the scratch folder, with a fragment or without.
inline Page open_in_browser(const Scratch& scratch, const std::string& address) {
  // Chromium refuses to start its sandbox as root.
  const Finished finished = scratch.run(
      std::string(
          "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync "
          "--disable-background-networking --disable-component-update --enable-logging=stderr "
          "--host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir=profile --dump-dom ") +
      (geteuid() == 0 ? "--no-sandbox " : "") + "'file://" + scratch.path(address) + "'");
  if (finished.code != 0) {
    throw std::runtime_error("chromium failed: " + finished.err);
  }
  Page page{finished.out, ""};
  std::istringstream log(finished.err);
  for (std::string line; std::getline(log, line);) {
    page.console += contains(line, ":CONSOLE") ? line + "\n" : "";
  }
  return page;
}

}  // namespace satfolio::test
