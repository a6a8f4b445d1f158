# Compiler settings for all of the project's own code, and the function that defines a layer.

add_compile_options(-fno-semantic-interposition)
# objcopy cannot make a unique symbol local, as the installed library needs.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique>)
# Fused multiply-adds would make floating-point results, and so searches, differ between machines.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math)
add_compile_definitions(SATFOLIO_VERSION="${PROJECT_VERSION}")
include_directories(${PROJECT_SOURCE_DIR})

# The analyses behind the warnings take time, which somebody who only wants the program is spared.
if(SATFOLIO_WERROR OR NOT CMAKE_BUILD_TYPE STREQUAL "Release")
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow)
endif()
if(SATFOLIO_WERROR)
  add_compile_options(-Werror)
endif()

if(SATFOLIO_SANITIZE)
  # Beside a sanitizer, GCC raises this falsely in Boost's integers.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  add_compile_options(-fsanitize=${SATFOLIO_SANITIZE} -fno-sanitize-recover=all)
  # Clang 14 cannot assemble coroutines with this check.
  add_compile_options($<$<CXX_COMPILER_ID:Clang>:-fno-sanitize=function>)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SATFOLIO_SANITIZE})
endif()

if(CMAKE_BUILD_TYPE STREQUAL "Release" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(satfolio_optimised_by_gcc ON)
  # GCC collects its garbage less often.
  add_compile_options(-pipe --param=ggc-min-heapsize=700000)
endif()

# An object library of the sources that match the patterns, below the current folder. A regular
# expression after EXCEPT leaves some out.
function(satfolio_layer name)
  cmake_parse_arguments(layer "" EXCEPT "" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
       ${layer_UNPARSED_ARGUMENTS})
  if(layer_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "^(${layer_EXCEPT})")
  endif()
  list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  add_library(${name} OBJECT ${sources})
  satfolio_unite(${name})
endfunction()

# Compiles the sources of each folder of `target` as one unit. Most of the time of the compiler and
# of clang-tidy goes to library headers, which are then read once a folder.
function(satfolio_unite target)
  if(NOT SATFOLIO_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# A release build goes further, since it optimises each template once a unit. The sources of `target`
# whose paths in the project match `pattern` become the one unit `name`, with further compiler options.
function(satfolio_release_unit target name pattern)
  if(NOT SATFOLIO_UNITY OR NOT CMAKE_BUILD_TYPE STREQUAL "Release")
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
    if(path MATCHES "^(${pattern})")
      string(APPEND text "#include \"${source}\"\n")
      list(REMOVE_ITEM sources ${source})
    endif()
  endforeach()
  set(unit ${PROJECT_BINARY_DIR}/units/${name}.cpp)
  file(CONFIGURE OUTPUT ${unit} CONTENT "${text}" @ONLY)
  set_source_files_properties(${unit} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                              COMPILE_OPTIONS "${ARGN}")
  list(APPEND sources ${unit})
  set_target_properties(${target} PROPERTIES SOURCES "${sources}")
endfunction()

# For code that reads options and writes text. It compiles in less than half the time.
set(satfolio_light_optimisation $<IF:$<CXX_COMPILER_ID:GNU>,-Og,-O1>)

# The library's objects, for the sources of a program or a shared library. The linker keeps the first
# copy of an inline function that it meets, so the most optimised layers come first.
set(satfolio_objects profiled engines common features methods driver explain)
list(TRANSFORM satfolio_objects REPLACE ".+" "$<TARGET_OBJECTS:satfolio_\\0>")
