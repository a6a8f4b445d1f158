satfolio_layer(satfolio_features *.cpp)
target_link_libraries(satfolio_features PUBLIC satfolio_common)
