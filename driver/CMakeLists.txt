file(GLOB generator_sources CONFIGURE_DEPENDS study/generate/*.cpp)
add_library(satfolio_generators STATIC EXCLUDE_FROM_ALL ${generator_sources})
satfolio_unite(satfolio_generators)

if(SATFOLIO_PGO)
  add_executable(satfolio-pgo-workload EXCLUDE_FROM_ALL pgo/pgo_workload.cpp)
  target_compile_options(satfolio-pgo-workload PRIVATE -O0)
  target_link_libraries(satfolio-pgo-workload PRIVATE satfolio_generators satfolio_engines
                        satfolio_profiled_instrumented satfolio_common)
endif()

add_executable(satfolio-examples EXCLUDE_FROM_ALL study/examples.cpp)
target_link_libraries(satfolio-examples PRIVATE satfolio_generators satfolio_common)

# Units start in the order of their targets, and the longest should not come last.
if(SATFOLIO_CLI)
  include(programs.cmake)
endif()

satfolio_layer(satfolio_driver race/*.cpp portfolio/*.cpp incremental/*.cpp optimise/*.cpp queries/*.cpp
               files/*.cpp limits/*.cpp preprocess/*.cpp selector/*.cpp api/*.cpp EXCEPT selector/selector_file)
satfolio_release_unit(satfolio_driver incremental driver/incremental/)
satfolio_release_unit(satfolio_driver driver driver/ -O2)
satfolio_embed_selector(satfolio_driver ${CMAKE_CURRENT_SOURCE_DIR}/selector/default.json)
target_include_directories(satfolio_driver PUBLIC api)

# The library's text and JSON.
satfolio_layer(satfolio_explain explain/*.cpp text/*.cpp selector/selector_file.cpp)
satfolio_release_unit(satfolio_explain explain driver/ ${satfolio_light_optimisation})
satfolio_embed(satfolio_explain explain/page/*.css explain/page/*.html explain/page/*.js)
find_package(nlohmann_json 3 QUIET)
satfolio_require(nlohmann_json_FOUND "nlohmann-json 3" nlohmann-json3-dev)

foreach(layer satfolio_driver satfolio_explain)
  # Debian has fmt only as a shared library, so it is used as headers.
  target_compile_definitions(${layer} PRIVATE FMT_HEADER_ONLY)
  satfolio_find_headers(${layer} SATFOLIO_FMT_HEADERS fmt/format.h libfmt-dev)
  target_link_libraries(${layer} PUBLIC satfolio_common PRIVATE nlohmann_json::nlohmann_json)
endforeach()

# All layers, for our own programs and tests. A linker needs the first one only after its first pass
# through the archive, and so takes no inline function from that lightly optimised code.
add_library(satfolio_layers STATIC)
target_link_libraries(satfolio_layers PRIVATE satfolio_explain satfolio_driver satfolio_features
                      satfolio_methods satfolio_engines satfolio_profiled satfolio_common)
target_include_directories(satfolio_layers INTERFACE api)
target_compile_features(satfolio_layers INTERFACE cxx_std_20)
