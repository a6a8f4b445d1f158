# The programs satfolio and satfolio-mpi.

set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 QUIET COMPONENTS filesystem program_options)
satfolio_require(Boost_FOUND "Boost.Filesystem and Boost.Program_options, from 1.74"
                 "libboost-filesystem-dev libboost-program-options-dev")
find_package(spdlog QUIET)
satfolio_require(spdlog_FOUND spdlog libspdlog-dev)
satfolio_find_static(SATFOLIO_LIB_nettle nettle nettle-dev)

# The subcommands and the study tools are part of the program, but not of the library.
file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp study/report/*.cpp study/results/*.cpp
     study/run/*.cpp study/train/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "/main\\.cpp$")
add_library(satfolio_commands STATIC ${command_sources})
satfolio_unite(satfolio_commands)
satfolio_release_unit(satfolio_commands forest "driver/study/train/(forest|replay|fit_policy)" -O2)
satfolio_release_unit(satfolio_commands commands driver/ ${satfolio_light_optimisation})
satfolio_embed(satfolio_commands study/report/*.css study/report/*.html study/report/*.js)
# A unit of its own, so that a new commit compiles nothing else. It is first written here, because
# the linters read a tree that is only configured.
set(commit_source ${CMAKE_CURRENT_BINARY_DIR}/commit.cpp)
set(write_commit ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${commit_source}
                 -P ${PROJECT_SOURCE_DIR}/cmake/commit.cmake)
execute_process(COMMAND ${write_commit})
add_custom_target(satfolio_commit COMMAND ${write_commit} BYPRODUCTS ${commit_source}
                  COMMENT "Looking up the commit" VERBATIM)
target_sources(satfolio_commands PRIVATE ${commit_source})
add_dependencies(satfolio_commands satfolio_commit)
# spdlog and fmt are used as headers: Debian has them only as shared libraries.
target_compile_definitions(
  satfolio_commands PUBLIC FMT_HEADER_ONLY
  PRIVATE SPDLOG_FMT_EXTERNAL
          SATFOLIO_BUILD="$<CONFIG>, ${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")
target_include_directories(satfolio_commands SYSTEM PRIVATE
                           $<TARGET_PROPERTY:spdlog::spdlog,INTERFACE_INCLUDE_DIRECTORIES>)
target_include_directories(satfolio_commands PRIVATE api)
# Only what links these needs the library, so they may be compiled before it.
target_link_libraries(satfolio_commands INTERFACE satfolio_generators satfolio_layers
                      PRIVATE Boost::filesystem Boost::program_options nlohmann_json::nlohmann_json
                              ${SATFOLIO_LIB_nettle})
if(NOT SATFOLIO_SANITIZE)
  target_link_options(satfolio_commands INTERFACE -static-libstdc++ -static-libgcc)
endif()

add_executable(satfolio_cli ${satfolio_objects} cli/main.cpp)
target_compile_options(satfolio_cli PRIVATE $<$<CONFIG:Release>:${satfolio_light_optimisation}>)
set_target_properties(satfolio_cli PROPERTIES OUTPUT_NAME satfolio)
target_link_libraries(satfolio_cli PRIVATE satfolio_commands)

# Open MPI leaks and races by the sanitizers' standards.
if(SATFOLIO_MPI AND NOT SATFOLIO_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(MPI_CXX_FOUND)
  satfolio_layer(satfolio_cluster cluster/*.cpp)
  target_link_libraries(satfolio_cluster PUBLIC satfolio_commands MPI::MPI_CXX)
  add_executable(satfolio-mpi ${satfolio_objects} $<TARGET_OBJECTS:satfolio_cluster>)
  target_link_libraries(satfolio-mpi PRIVATE satfolio_commands MPI::MPI_CXX)
endif()
