satfolio_layer(satfolio_common *.cpp EXCEPT symmetry/nauty_library)
satfolio_release_unit(satfolio_common formats "common/(io|problem|encode)/")
satfolio_release_unit(satfolio_common reasoning common/)

set(codecs z bz2 lzma zstd)
set(codec_packages zlib1g-dev libbz2-dev liblzma-dev libzstd-dev)
foreach(codec package IN ZIP_LISTS codecs codec_packages)
  satfolio_find_static(SATFOLIO_LIB_${codec} ${codec} ${package})
  target_link_libraries(satfolio_common PUBLIC ${SATFOLIO_LIB_${codec}})
endforeach()
satfolio_find_static(SATFOLIO_LIB_nauty nauty libnauty2-dev)
# In our copy of a static nauty, a failed allocation ends the search and not the process.
if(SATFOLIO_LIB_nauty MATCHES "\\.a$" AND CMAKE_OBJCOPY)
  set(nauty_copy ${CMAKE_CURRENT_BINARY_DIR}/libnauty.a)
  execute_process(COMMAND ${CMAKE_OBJCOPY} --redefine-sym malloc=nauty_malloc_for_satfolio
                          ${SATFOLIO_LIB_nauty} ${nauty_copy}.new COMMAND_ERROR_IS_FATAL ANY)
  file(COPY_FILE ${nauty_copy}.new ${nauty_copy} ONLY_IF_DIFFERENT)
  set(SATFOLIO_LIB_nauty ${nauty_copy})
endif()
satfolio_find_headers(satfolio_common SATFOLIO_NAUTY_HEADERS nauty.h libnauty2-dev
                      PATH_SUFFIXES nauty)
satfolio_find_headers(satfolio_common SATFOLIO_BOOST_HEADERS boost/multiprecision/cpp_int.hpp
                      libboost-dev)
target_include_directories(satfolio_common SYSTEM INTERFACE ${SATFOLIO_BOOST_HEADERS})
# Apart from the layer, since libsatfolio.a has another way to nauty.
add_library(satfolio_linked_nauty STATIC symmetry/nauty_library.cpp)
target_link_libraries(satfolio_linked_nauty PUBLIC ${SATFOLIO_LIB_nauty})
target_link_libraries(satfolio_common PUBLIC satfolio_linked_nauty Threads::Threads)
