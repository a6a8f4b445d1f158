# The libraries that are installed, which show only the public interface; the rules of installation;
# and the Debian package.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The shared library uses the system's shared libraries, since Debian's static ones are not PIC.
add_library(satfolio_shared SHARED nauty_alloc_error.cpp
            ${PROJECT_SOURCE_DIR}/common/symmetry/nauty_library.cpp)
add_library(satfolio::shared ALIAS satfolio_shared)
target_sources(satfolio_shared PRIVATE ${satfolio_objects})
set(lib ${PROJECT_BINARY_DIR}/lib)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(satfolio_shared PROPERTIES
  OUTPUT_NAME satfolio VERSION ${PROJECT_VERSION} SOVERSION 0 LINKER_LANGUAGE CXX
  LIBRARY_OUTPUT_DIRECTORY ${lib} LINK_DEPENDS ${exports})
target_link_libraries(satfolio_shared PRIVATE ${satfolio_simplex_libraries} nauty z bz2 lzma zstd
                      Threads::Threads ${CMAKE_DL_LIBS})
target_link_options(satfolio_shared PRIVATE -Wl,--version-script=${exports})
target_include_directories(satfolio_shared INTERFACE ${PROJECT_SOURCE_DIR}/driver/api)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/satfolio)
configure_package_config_file(satfolio-config.cmake.in satfolio-config.cmake
  INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(satfolio-config-version.cmake COMPATIBILITY AnyNewerVersion)
file(RELATIVE_PATH headers_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(satfolio.pc.in satfolio.pc @ONLY)

install(TARGETS satfolio_cli satfolio_shared)
if(TARGET satfolio-mpi)
  install(TARGETS satfolio-mpi COMPONENT mpi)
endif()
install(FILES ${PROJECT_BINARY_DIR}/libsatfolio.a TYPE LIB)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/driver/api/satfolio TYPE INCLUDE)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/satfolio-config.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/satfolio-config-version.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/satfolio.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES satfolio.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME satfolio)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The Satfolio authors")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "portfolio SAT, MaxSAT and pseudo-Boolean solver")
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_DEBIAN_UNSPECIFIED_PACKAGE_NAME satfolio)
  set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS openmpi-bin)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  include(CPack)
endif()
