# Link-time and profile-guided optimisation of the engines, inside the normal build: a second build
# tree makes an instrumented training program, runs it, and the engines here compile against its
# profile.

set(SATFOLIO_PROFILE_INTO "" CACHE PATH "Set in the instrumented tree only")
mark_as_advanced(SATFOLIO_PROFILE_INTO)

function(satfolio_optimise target)
  if(NOT satfolio_optimised_by_gcc OR NOT SATFOLIO_PGO)
    return()
  endif()
  set(prefix -fprofile-prefix-path=${PROJECT_BINARY_DIR})
  if(SATFOLIO_PROFILE_INTO)
    target_compile_options(${target} PRIVATE -fprofile-generate=${SATFOLIO_PROFILE_INTO} ${prefix})
    target_link_options(${target} INTERFACE -fprofile-generate)
    return()
  endif()

  set(tree ${PROJECT_BINARY_DIR}/instrumented)
  set(profile ${PROJECT_BINARY_DIR}/profile)
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/common/core/*pp
       ${PROJECT_SOURCE_DIR}/common/structure/*pp ${PROJECT_SOURCE_DIR}/engines/*pp
       ${PROJECT_SOURCE_DIR}/driver/study/generate/*pp ${PROJECT_SOURCE_DIR}/driver/study/training.cpp)
  add_custom_command(
    OUTPUT ${profile}.stamp
    COMMAND ${CMAKE_COMMAND} -S ${PROJECT_SOURCE_DIR} -B ${tree} -G ${CMAKE_GENERATOR}
            -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}
            -DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS} -DSATFOLIO_PROFILE_INTO=${profile}
            --log-level=ERROR
    COMMAND ${CMAKE_COMMAND} --build ${tree} --target satfolio-training
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${profile}
    COMMAND ${tree}/satfolio-training
    COMMAND ${CMAKE_COMMAND} -E touch ${profile}.stamp
    DEPENDS ${inputs}
    COMMENT "Training the optimiser on generated formulas"
    VERBATIM)
  get_target_property(sources ${target} SOURCES)
  set_source_files_properties(${sources} PROPERTIES OBJECT_DEPENDS ${profile}.stamp)
  # Partial training keeps code that the workload misses, such as other vector paths, optimised.
  # Fat objects let a program without link-time optimisation use the library.
  target_compile_options(${target} PRIVATE -fprofile-use=${profile} ${prefix}
                         -fprofile-partial-training -Wno-missing-profile -flto=auto -ffat-lto-objects)
  target_link_options(${target} INTERFACE -flto=auto)
endfunction()

if(CMAKE_CROSSCOMPILING)
  set(SATFOLIO_PGO OFF)
endif()
