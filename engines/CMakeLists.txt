satfolio_layer(satfolio_engines *.cpp)
target_link_libraries(satfolio_engines PUBLIC satfolio_common)
satfolio_optimise(satfolio_engines)
