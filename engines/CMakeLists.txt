# A profile costs a second compilation. Only clause learning gains from one, so only it gets one.
satfolio_layer(satfolio_profiled cdcl/*.cpp gates/*.cpp)
target_link_libraries(satfolio_profiled PUBLIC satfolio_common)
satfolio_release_unit(satfolio_profiled cdcl engines/)
satfolio_optimise(satfolio_profiled)

satfolio_layer(satfolio_engines *.cpp EXCEPT "cdcl/|gates/|optimise/")
target_link_libraries(satfolio_engines PUBLIC satfolio_common)
satfolio_release_unit(satfolio_engines dpll engines/dpll/)
satfolio_release_unit(satfolio_engines local_search engines/local_search/)
satfolio_release_unit(satfolio_engines circuit engines/circuit/)
satfolio_release_unit(satfolio_engines bounds engines/bounds/)
satfolio_release_unit(satfolio_engines specialists engines/)

satfolio_layer(satfolio_methods optimise/*.cpp)
target_link_libraries(satfolio_methods PUBLIC ${satfolio_simplex_libraries} satfolio_common)
satfolio_find_headers(satfolio_methods SATFOLIO_CLP_HEADERS coin/ClpSimplex.hpp coinor-libclp-dev)
