# COIN-OR's Clp, with the LAPACK that it calls, as `satfolio_simplex_libraries`. In our copies of the
# static ones, the standard streams and a few more objects have other names, so that they link into a shared object too.
# The static variables of inline functions become weak, so that libsatfolio.a can hide them.
set(satfolio_simplex_libraries)
foreach(name Clp CoinUtils lapack blas)
  # Debian keeps the small reference LAPACK in folders of its own.
  find_library(SATFOLIO_LIB_${name} NAMES lib${name}.a ${name} PATH_SUFFIXES ${name})
  satfolio_require(SATFOLIO_LIB_${name} "the library ${name}" coinor-libclp-dev)
  set(library ${SATFOLIO_LIB_${name}})
  if(library MATCHES "(Clp|CoinUtils)\\.a$" AND CMAKE_OBJCOPY)
    set(copy ${PROJECT_BINARY_DIR}/simplex/lib${name}.a)
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/simplex)
    file(WRITE ${copy}.names "stdin clp_stdin\nstdout clp_stdout\nstderr clp_stderr\n"
         "_ZSt4cout clp_cout\n_ZSt4cerr clp_cerr\n_ZSt7nothrow clp_nothrow\n"
         "_ZTIPc _ZTI7ClpText\n_ZTIPKc _ZTI12ClpConstText\n")
    execute_process(COMMAND ${CMAKE_OBJCOPY} --redefine-syms=${copy}.names --wildcard
                            --weaken-symbol=_ZZ* --weaken-symbol=_ZGVZ* ${library} ${copy}.new
                    COMMAND_ERROR_IS_FATAL ANY)
    file(COPY_FILE ${copy}.new ${copy} ONLY_IF_DIFFERENT)
    set(library ${copy})
  endif()
  list(APPEND satfolio_simplex_libraries ${library})
endforeach()
