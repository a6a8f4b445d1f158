# The engines as WebAssembly, and the one page that holds them. scripts/playground configures this
# project with Emscripten.
cmake_minimum_required(VERSION 3.22)
cmake_path(GET CMAKE_CURRENT_SOURCE_DIR PARENT_PATH root)
include(${root}/cmake/version.cmake)
project(satfolio_playground VERSION ${satfolio_version} LANGUAGES C CXX)

if(NOT EMSCRIPTEN)
  message(FATAL_ERROR "The playground needs Emscripten. Build it with scripts/playground.")
endif()
set(SATFOLIO_HOST_HEADERS /usr/include CACHE PATH "The folder that has boost, fmt and nlohmann")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
add_compile_options(-O1 -fwasm-exceptions)

include(${root}/cmake/embed.cmake)
include(nauty.cmake)

# The host's other headers belong to its own C library, so the compiler must see only these.
set(headers ${PROJECT_BINARY_DIR}/include)
foreach(library boost fmt nlohmann)
  if(NOT IS_DIRECTORY ${SATFOLIO_HOST_HEADERS}/${library})
    message(FATAL_ERROR "The playground needs the headers in ${SATFOLIO_HOST_HEADERS}/${library}.")
  endif()
  file(CREATE_LINK ${SATFOLIO_HOST_HEADERS}/${library} ${headers}/${library} SYMBOLIC)
endforeach()

set(folders common features engines driver/explain driver/optimise driver/portfolio driver/race
            driver/selector
            driver/study/generate driver/text playground/wasm)
list(TRANSFORM folders REPLACE ".+" "${root}/\\0/*.cpp" OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
# These need an operating system or a library. wasm/ has others in their place, and of driver/limits.
list(FILTER sources EXCLUDE REGEX
     "/common/(base/(blocks|thread)|io/(compress|decompress|destination))\\.cpp$")
list(FILTER sources EXCLUDE REGEX "/optimise/branch_and_cut/")

add_executable(engines ${sources})
set_target_properties(engines PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  file(RELATIVE_PATH folder ${root} ${folder})
  string(MAKE_C_IDENTIFIER ${folder} group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
target_precompile_headers(
  engines PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <deque> <functional> <map> <memory>
  <mutex> <numeric> <optional> <set> <span> <sstream> <string> <unordered_map> <variant> <vector>)
target_include_directories(engines PRIVATE ${root} ${root}/driver/api)
target_include_directories(engines SYSTEM PRIVATE ${headers})
target_compile_definitions(engines PRIVATE NDEBUG FMT_HEADER_ONLY
                                           SATFOLIO_VERSION="${PROJECT_VERSION}")
# Boost 1.74 does not know that this C++ library has dropped std::unary_function.
target_compile_definitions(engines PRIVATE BOOST_NO_CXX98_FUNCTION_BASE)
# As in the native build, so that both compute the same bits.
target_compile_options(engines PRIVATE -ffp-contract=off)
satfolio_embed(engines ${root}/driver/explain/page/*.css ${root}/driver/explain/page/*.html
               ${root}/driver/explain/page/*.js)
satfolio_embed_selector(engines ${root}/driver/selector/default.json)
target_link_libraries(engines PRIVATE nauty)
# With assertions, Emscripten links the C library that conda-forge has already compiled.
target_link_options(
  engines PRIVATE -O1 -fwasm-exceptions -sASSERTIONS=1 -sSINGLE_FILE -sENVIRONMENT=worker
  -sMODULARIZE -sEXPORT_NAME=loadEngines -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB -sSTACK_SIZE=16MB
  -sINITIAL_MEMORY=64MB --no-entry -sEXPORTED_FUNCTIONS=_answer_request,_free
  -sEXPORTED_RUNTIME_METHODS=stringToNewUTF8,UTF8ToString)

# Assembling takes a moment and reads many files, so it is always done.
add_custom_target(page ALL COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/assemble.py
                                   $<TARGET_FILE:engines> ${PROJECT_BINARY_DIR}/playground.html VERBATIM)
