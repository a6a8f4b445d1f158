satfolio_layer(satfolio_engines *.cpp)
satfolio_find_static(SATFOLIO_LIB_bdd bdd)
target_link_libraries(satfolio_engines PUBLIC satfolio_common ${SATFOLIO_LIB_bdd})
satfolio_optimise(satfolio_engines)
