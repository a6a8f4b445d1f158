// Stories as text, as JSON, and as a page that replays them.
#pragma once

#include "driver/explain/explain.hpp"

namespace satfolio::explain {

std::string as_text(const std::vector<Story>& stories);
std::string as_json(const Lesson& lesson, const std::vector<Story>& stories);
std::string as_page(const Lesson& lesson, const std::vector<Story>& stories,
                    const std::string& title);

}  // namespace satfolio::explain
