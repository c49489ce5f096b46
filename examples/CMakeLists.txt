foreach(name smallest custom_metric road_graph by_hand custom_ufl greedy_matching warm_start
             variants)
  add_executable(example_${name} ${name}.cpp)
  target_link_libraries(example_${name} PRIVATE clr::clr clr_asserting)
  # They solve a handful of customers, so building them is what takes time.
  target_compile_options(example_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
  add_test(NAME example_${name} COMMAND example_${name})
endforeach()

# Each prints what it found; these are the answers.
set_tests_properties(example_smallest PROPERTIES PASS_REGULAR_EXPRESSION "^cost 54, at most 4.194")
set_tests_properties(example_custom_metric PROPERTIES PASS_REGULAR_EXPRESSION "^2 routes cost 70")
set_tests_properties(example_road_graph PROPERTIES
                     PASS_REGULAR_EXPRESSION "^cost 17 via 0 (1 2 5 4 3|3 4 5 2 1) 0")
set_tests_properties(example_by_hand PROPERTIES
                     PASS_REGULAR_EXPRESSION "^0 violations, ratio 6.6525")
set_tests_properties(example_custom_ufl PROPERTIES PASS_REGULAR_EXPRESSION "^ratio 4,")
set_tests_properties(example_warm_start PROPERTIES PASS_REGULAR_EXPRESSION "^improved")
set_tests_properties(example_greedy_matching PROPERTIES
                     PASS_REGULAR_EXPRESSION "^0 violations, no ratio")
set_tests_properties(example_variants PROPERTIES
                     PASS_REGULAR_EXPRESSION "^prizes: cost 47, at most 4.194.*groups: cost 22,")

if(TARGET clr::osm)
  add_executable(example_road_map road_map.cpp)
  target_link_libraries(example_road_map PRIVATE clr::osm clr_asserting)
  target_compile_options(example_road_map PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
  add_test(NAME example_road_map COMMAND example_road_map ${CMAKE_CURRENT_SOURCE_DIR}/roads/town.osm)
  set_tests_properties(example_road_map PROPERTIES
                       PASS_REGULAR_EXPRESSION "^site 0 to 1: 1.3 km in 2 minutes")
endif()
