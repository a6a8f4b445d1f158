find_package(GTest REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER test_sources EXCLUDE REGEX "/libfuzzer/")
if(SATFOLIO_SANITIZE)
  # It replaces malloc, as the sanitizers do.
  list(FILTER test_sources EXCLUDE REGEX /library/allocation_test)
endif()
add_executable(satfolio-tests ${test_sources})
satfolio_unite(satfolio-tests)
target_link_libraries(satfolio-tests PRIVATE satfolio_commands GTest::gtest_main
                                             nlohmann_json::nlohmann_json)
target_compile_definitions(satfolio-tests PRIVATE SATFOLIO_PROGRAM="$<TARGET_FILE:satfolio_cli>"
                                                  SATFOLIO_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  SATFOLIO_SANITIZERS="${SATFOLIO_SANITIZE}")
# The tests' own code needs no speed, and compiles much faster without it.
target_compile_options(satfolio-tests PRIVATE -O0)
set_source_files_properties(support/oracle.cpp support/proof_checker.cpp library/reference.cpp
                            PROPERTIES COMPILE_OPTIONS -O2)
file(GLOB model_checker_sources CONFIGURE_DEPENDS ../examples/model_checker/*.cpp)
add_executable(model-checker ${model_checker_sources})
satfolio_unite(model-checker)
target_link_libraries(model-checker PRIVATE satfolio)
add_dependencies(satfolio-tests satfolio_cli model-checker)
if(TARGET satfolio-mpi)
  add_dependencies(satfolio-tests satfolio-mpi)
endif()
if(NOT SATFOLIO_SANITIZE)
  add_test(NAME Install.EverythingThatIsInstalledWorks
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/installed.sh ${PROJECT_BINARY_DIR})
elseif(SATFOLIO_SANITIZE MATCHES fuzzer)
  add_executable(satfolio-fuzz fuzz/libfuzzer/main.cpp fuzz/targets.cpp)
  target_link_libraries(satfolio-fuzz PRIVATE satfolio_common -fsanitize=fuzzer)
endif()
# The README's first command works on this folder, where it finds nothing to build.
if(PROJECT_BINARY_DIR STREQUAL "${PROJECT_SOURCE_DIR}/build")
  add_test(NAME Readme.TheRunScriptSolvesTheExamples COMMAND ${PROJECT_SOURCE_DIR}/scripts/run)
  set_tests_properties(Readme.TheRunScriptSolvesTheExamples PROPERTIES
                       RUN_SERIAL ON FAIL_REGULAR_EXPRESSION "UNKNOWN|ERROR")
endif()
set(seconds_per_test 300)
if(SATFOLIO_SANITIZE STREQUAL "thread")
  set(seconds_per_test 1800) # ThreadSanitizer slows a search many times over.
endif()
gtest_discover_tests(satfolio-tests NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60
                     PROPERTIES TIMEOUT ${seconds_per_test})
