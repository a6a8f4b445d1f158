# The extension module, from the objects of the library. With links to the package's other files, it
# makes this folder of the build tree one that Python can import from.
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
satfolio_require(Python_FOUND "Python from 3.10, with its headers" python3-dev)
if(NOT Python_FOUND)
  return()
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "Satfolio needs nanobind:\n  ${Python_EXECUTABLE} -m pip install nanobind")
endif()

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(satfolio_python NB_STATIC NOMINSIZE NOSTRIP NB_SUPPRESS_WARNINGS ${sources})
satfolio_unite(satfolio_python)
# nanobind's own sources are not ours to warn about or lint.
target_compile_options(nanobind-static PRIVATE -w)
set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

target_sources(satfolio_python PRIVATE ${satfolio_objects})
target_include_directories(satfolio_python PRIVATE ${PROJECT_SOURCE_DIR}/driver/api)
target_include_directories(satfolio_python SYSTEM PRIVATE ${SATFOLIO_BOOST_HEADERS})
# It uses the system's shared libraries, since Debian's static ones are not PIC.
target_link_libraries(satfolio_python PRIVATE ${satfolio_simplex_libraries} nauty z bz2 lzma zstd
                      Threads::Threads ${CMAKE_DL_LIBS})
target_sources(satfolio_python PRIVATE ${PROJECT_SOURCE_DIR}/packaging/nauty_alloc_error.cpp
               ${PROJECT_SOURCE_DIR}/common/symmetry/nauty_library.cpp)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/binding/exports.map)
target_link_options(satfolio_python PRIVATE -Wl,--version-script=${exports})

set(package ${CMAKE_CURRENT_BINARY_DIR}/satfolio)
set_target_properties(satfolio_python PROPERTIES OUTPUT_NAME _native
                      LIBRARY_OUTPUT_DIRECTORY ${package} LINK_DEPENDS ${exports})

if(SKBUILD)
  install(TARGETS satfolio_python LIBRARY DESTINATION satfolio)
else()
  set_target_properties(satfolio_python PROPERTIES EXCLUDE_FROM_ALL ON)
  file(MAKE_DIRECTORY ${package})
  file(GLOB parts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} satfolio/*.py
       satfolio/*.pyi satfolio/py.typed)
  foreach(part IN LISTS parts)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${part} ${CMAKE_CURRENT_BINARY_DIR}/${part}
         SYMBOLIC)
  endforeach()
endif()
