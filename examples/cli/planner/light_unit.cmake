# Code that runs for a moment but is slow to optimise is compiled at a lower level. Left at that,
# the linker could take its copy of an inline function for the whole program. So such a unit gets
# private copies of all its inline functions, and the order of linking does not matter.

if(CMAKE_SCRIPT_MODE_FILE)
  # Makes OUTPUT from OBJECTS, with their weak functions and virtual tables local. Other data, such
  # as the static variables of inline functions, stays shared.
  execute_process(COMMAND ${LINKER} -r --force-group-allocation ${OBJECTS} -o ${OUTPUT}.whole
                  COMMAND_ERROR_IS_FATAL ANY)
  execute_process(COMMAND ${NM} --portability ${OUTPUT}.whole OUTPUT_FILE ${OUTPUT}.symbols
                  COMMAND_ERROR_IS_FATAL ANY)
  file(STRINGS ${OUTPUT}.symbols weak REGEX "^([^ ]+ W|_ZTV[^ ]+ V) ")
  list(TRANSFORM weak REPLACE " .*" "\n")
  file(WRITE ${OUTPUT}.symbols ${weak})
  execute_process(COMMAND ${OBJCOPY} --localize-symbols=${OUTPUT}.symbols ${OUTPUT}.whole ${OUTPUT}
                  COMMAND_ERROR_IS_FATAL ANY)
  return()
endif()

# clr_light_unit(TARGET LEVEL RESULT): compiles an object library at -O<LEVEL>, and sets RESULT to
# the objects to link. Without GNU's binary tools, or in a build that is not optimised or is
# optimised when linked, it keeps the level of the rest.
function(clr_light_unit target level result)
  set(${result} $<TARGET_OBJECTS:${target}> PARENT_SCOPE)
  execute_process(COMMAND ${CMAKE_LINKER} --help OUTPUT_VARIABLE linker_help ERROR_QUIET)
  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  if(NOT type MATCHES "REL" OR NOT CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF"
     OR NOT linker_help MATCHES "--force-group-allocation" OR NOT CMAKE_NM OR NOT CMAKE_OBJCOPY
     OR CMAKE_INTERPROCEDURAL_OPTIMIZATION OR CMAKE_INTERPROCEDURAL_OPTIMIZATION_${type}
     OR "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}}" MATCHES "-flto")
    return()
  endif()
  # GCC's "unique" symbols would clash with their other copies once they are out of their groups.
  target_compile_options(${target} PRIVATE -O${level} $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique>)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${target}_isolated.o)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} "-DOBJECTS=$<TARGET_OBJECTS:${target}>" -DOUTPUT=${output}
            -DLINKER=${CMAKE_LINKER} -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY}
            -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${target} $<TARGET_OBJECTS:${target}> ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMENT "Isolating ${target}" VERBATIM)
  set(${result} ${output} PARENT_SCOPE)
endfunction()
