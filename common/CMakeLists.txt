satfolio_layer(satfolio_common *.cpp)

foreach(codec z bz2 lzma zstd)
  satfolio_find_static(SATFOLIO_LIB_${codec} ${codec})
  target_link_libraries(satfolio_common PUBLIC ${SATFOLIO_LIB_${codec}})
endforeach()
target_link_libraries(satfolio_common PUBLIC Threads::Threads)
