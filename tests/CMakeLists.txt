find_package(Catch2 REQUIRED)

add_library(clr_test_main STATIC support/main.cpp)
target_include_directories(clr_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(clr_test_main PUBLIC clr::clr clr_asserting)
target_compile_options(clr_test_main PRIVATE -O0)
if(TARGET Catch2::Catch2WithMain AND Catch2_VERSION VERSION_GREATER_EQUAL 3)
  target_link_libraries(clr_test_main PUBLIC Catch2::Catch2WithMain)
else()
  target_link_libraries(clr_test_main PUBLIC Catch2::Catch2)
endif()

# One program for the given folders, compiled as one unit so that templates are instantiated once.
function(clr_add_tests name)
  list(TRANSFORM ARGN APPEND "/*_test.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  if(NOT sources)
    return()
  endif()
  add_executable(${name}_tests ${sources})
  set_target_properties(${name}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${name}_tests PRIVATE clr_test_main)
  # Optimising takes longer than the tests then save.
  target_compile_options(${name}_tests PRIVATE $<$<CONFIG:Release>:-Og>)
  add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

if(NOT TARGET clr_lemon)
  add_subdirectory(support)
endif()

clr_add_tests(metric core metric)
clr_add_tests(tsp tsp)
target_link_libraries(tsp_tests PRIVATE clr_lemon)
clr_add_tests(algorithm ufl algorithms)
if(TARGET clr::clp)
  target_link_libraries(algorithm_tests PRIVATE clr::clp)
endif()
clr_add_tests(without_clp without_clp)
clr_add_tests(search search rules)

# Each other folder with a list of its own.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
list(FILTER lists EXCLUDE REGEX "/support/CMakeLists.txt$")
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
add_test(NAME includes COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/layout/includes_test.py)
add_test(NAME links COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/layout/links_test.py)
add_test(NAME concept_errors
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/concept_errors.sh ${CMAKE_CXX_COMPILER}
                 -I${PROJECT_SOURCE_DIR}/include)
