find_package(GTest REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
add_executable(satfolio-tests ${test_sources})
satfolio_unite(satfolio-tests)
target_link_libraries(satfolio-tests PRIVATE satfolio_study GTest::gtest_main
                                             nlohmann_json::nlohmann_json)
target_compile_definitions(satfolio-tests PRIVATE SATFOLIO_PROGRAM="$<TARGET_FILE:satfolio_cli>"
                                                  SATFOLIO_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# The tests' own code needs no speed, and compiles much faster without it.
target_compile_options(satfolio-tests PRIVATE -O0)
set_source_files_properties(${CMAKE_CURRENT_SOURCE_DIR}/support/oracle.cpp PROPERTIES COMPILE_OPTIONS -O2)
add_dependencies(satfolio-tests satfolio_cli)
if(NOT SATFOLIO_SANITIZE)
  add_test(NAME Library.LinksByTheDocumentedLine
           COMMAND sh -c "sed -n '/^```cpp/,/^```$/p' \"$1/docs/library.md\" | grep -v '```' >client.cpp &&
                          \"$0\" -std=c++20 -I \"$1/driver/api\" client.cpp \"$2\" -pthread -fno-lto -o client &&
                          ./client"
                   ${CMAKE_CXX_COMPILER} ${PROJECT_SOURCE_DIR} $<TARGET_FILE:satfolio>)
endif()
gtest_discover_tests(satfolio-tests NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 300)
