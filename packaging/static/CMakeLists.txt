# libsatfolio.a, and the target satfolio that links it. It is a single object, with the codecs and Clp in it,
# in which all names but the public ones are local. So it clashes with nothing in its host, and links
# into a shared object.

if(SATFOLIO_SANITIZE)
  add_library(satfolio ALIAS satfolio_layers)
  add_library(satfolio::satfolio ALIAS satfolio_layers)
  return()
endif()

# That takes GNU's tools, where CMake would give Clang those of LLVM.
foreach(tool ld objcopy)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-prog-name=${tool} OUTPUT_VARIABLE gnu_${tool}
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endforeach()

find_library(SATFOLIO_SHARED_nauty libnauty.so)
satfolio_require(SATFOLIO_SHARED_nauty "the shared library nauty" libnauty2-dev)
file(REAL_PATH ${SATFOLIO_SHARED_nauty} nauty_file)
string(REGEX MATCH "libnauty[^/]*\\.so(\\.[0-9]+)?" nauty_soname ${nauty_file})
add_library(satfolio_static_parts OBJECT loaded_nauty.cpp codec_streams.cpp)
target_compile_definitions(satfolio_static_parts PRIVATE SATFOLIO_NAUTY_SONAME="${nauty_soname}")

set(satfolio_archive ${PROJECT_BINARY_DIR}/libsatfolio.a)
set(libraries ${satfolio_simplex_libraries} ${SATFOLIO_LIB_z} ${SATFOLIO_LIB_bz2} ${SATFOLIO_LIB_lzma}
    ${SATFOLIO_LIB_zstd})
set(shared_libraries ${libraries})
list(FILTER libraries INCLUDE REGEX "\\.a$")
list(FILTER shared_libraries EXCLUDE REGEX "\\.a$")
add_custom_command(
  OUTPUT ${satfolio_archive}
  COMMAND ${gnu_ld} -r --force-group-allocation ${satfolio_objects} ${libraries} -o layers.o
  COMMAND ${gnu_objcopy} --redefine-sym stdin=codec_stdin --redefine-sym stdout=codec_stdout
          --redefine-sym stderr=codec_stderr
          # Clp's static variables are "unique" symbols, which can be made local only once weak.
          --wildcard -W _ZZ* -W _ZGVZ* layers.o
  COMMAND ${gnu_ld} -r --force-group-allocation layers.o $<TARGET_OBJECTS:satfolio_static_parts>
          -o satfolio.o
  COMMAND ${gnu_objcopy} --wildcard -G ipasir_* -G satfolio_*
          -G !_ZN*8satfolio6Solver5State* -G _ZN8satfolio6Solver* -G _ZNK8satfolio6Solver* satfolio.o
  COMMAND ${CMAKE_COMMAND} -E rm -f ${satfolio_archive}
  COMMAND ${CMAKE_AR} rcs ${satfolio_archive} satfolio.o
  DEPENDS satfolio_layers satfolio_static_parts $<TARGET_OBJECTS:satfolio_static_parts>
  COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(satfolio_sealed ALL DEPENDS ${satfolio_archive})
add_library(satfolio INTERFACE)
add_dependencies(satfolio satfolio_sealed)
add_library(satfolio::satfolio ALIAS satfolio)
target_link_libraries(satfolio INTERFACE ${satfolio_archive} ${shared_libraries} stdc++ m
                      Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(satfolio INTERFACE ${PROJECT_SOURCE_DIR}/driver/api)
target_compile_features(satfolio INTERFACE cxx_std_20)
if(TARGET satfolio_cli)
  add_dependencies(satfolio_cli satfolio_sealed)
endif()
