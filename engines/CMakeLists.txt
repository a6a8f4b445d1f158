satfolio_layer(satfolio_engines *.cpp EXCEPT optimise)
target_link_libraries(satfolio_engines PUBLIC satfolio_common)
satfolio_optimise(satfolio_engines)

# These spend their time in the engines above, so they need no profile of their own.
satfolio_layer(satfolio_methods optimise/*.cpp)
target_link_libraries(satfolio_methods PUBLIC satfolio_engines satfolio_common)
