// Selectors as JSON. docs/files.md has the format.
#pragma once

#include "driver/selector/selector.hpp"

namespace satfolio::selector {

std::string to_json(const Selector& selector);
// Throws Error that starts with `name`.
Selector from_json(std::string_view text, const std::string& name);

// The value that a stored setting has today, or none if its parameter is gone.
std::optional<std::string> migrated_setting(std::string_view engine, std::string_view key,
                                            std::string value);

// The one that is built in.
const Selector& default_selector();

}  // namespace satfolio::selector
