# The first heading of the changelog that is a number is the version. pyproject.toml reads it too.
set(satfolio_changelog ${CMAKE_CURRENT_LIST_DIR}/../CHANGELOG.md)
file(STRINGS ${satfolio_changelog} satfolio_version REGEX "^## [0-9.]+$" LIMIT_COUNT 1)
string(SUBSTRING "${satfolio_version}" 3 -1 satfolio_version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${satfolio_changelog})
