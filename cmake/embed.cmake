# Puts files into the program, as NAME.inc for the sources of a target to include.

function(satfolio_write_inclusion target file code)
  get_filename_component(name ${file} NAME)
  set(folder ${PROJECT_BINARY_DIR}/embedded)
  file(WRITE ${folder}/${name}.new "${code}\n")
  file(COPY_FILE ${folder}/${name}.new ${folder}/${name}.inc ONLY_IF_DIFFERENT)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()

# The text of each file that matches the patterns, as a string literal.
function(satfolio_embed target)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  foreach(file IN LISTS files)
    file(READ ${file} text)
    satfolio_write_inclusion(${target} ${file} "R\"embedded(${text})embedded\"")
  endforeach()
endfunction()

# A model as `satfolio train` writes it, as the braces that driver/selector/built_in.cpp expects.
function(satfolio_embed_selector target file)
  file(READ ${file} code)
  string(REGEX REPLACE "\"format\": [^,]*, \"version\": 1," "" code "${code}")
  string(REPLACE "\"leaf\":" "0,0,0,0," code "${code}")
  set(fields candidates engine settings ticks_per_second inputs highest lowest name examples family
             literals seconds trees weights)
  list(JOIN fields "|" fields)
  string(REGEX REPLACE "\"(${fields})\":" "" code "${code}")
  string(REGEX REPLACE "(\"[^\"]*\"):(\"[^\"]*\")" "{\\1,\\2}" code "${code}")
  string(REGEX REPLACE "([[,])null" "\\1never" code "${code}")
  string(REPLACE "[" "{" code "${code}")
  string(REPLACE "]" "}" code "${code}")
  satfolio_write_inclusion(${target} ${file} "${code}")
endfunction()
