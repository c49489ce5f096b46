find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

add_test(NAME release_headers COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/headers_test.py)
if(TARGET clr_program)
  add_test(NAME release_calls COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/calls_test.py)
  set(environment CLR_PROGRAM=$<TARGET_FILE:clr_program> CLR_HAS_CLP=$<TARGET_EXISTS:clr::clp>
                  CLR_HAS_OSM=$<TARGET_EXISTS:clr::osm> CLR_HAS_XLSX=$<TARGET_EXISTS:clr::xlsx>)
  set_tests_properties(release_calls PROPERTIES ENVIRONMENT "${environment}")
endif()

if(NOT CLR_BUILD_EXAMPLES OR NOT TARGET clr::clp OR NOT TARGET clr::osm OR NOT TARGET clr::xlsx)
  return()
endif()
find_package(nlohmann_json 3.9 REQUIRED)

# One unit names everything that the releases declared, and holds all their programs, so that the
# library is instantiated once. Its first argument chooses the program to run, and the second is a map
# for the one that reads it.
file(STRINGS b99e8aa/headers.csv first REGEX "^clr/")
file(STRINGS 23fb4db/headers.csv second REGEX "^clr/")
set(rows ${first} ${second})
# These two declare no names, and need their targets; the packaging test links them.
list(FILTER rows EXCLUDE REGEX "^clr/compiled/(solve|tree_alg)")
foreach(row IN LISTS rows)
  string(REGEX MATCH "^([^,]*),([^,]*)" ignored "${row}")
  set(header ${CMAKE_MATCH_1})
  string(REGEX REPLACE "([^ ]+)" "namespace released { using clr::\\1; }" names "${CMAKE_MATCH_2}")
  string(REGEX REPLACE "released { using clr::([a-z]+)::" "released::\\1 { using clr::\\1::" names "${names}")
  string(APPEND unit "#include <${header}>\n${names}\n")
endforeach()

file(GLOB programs */programs/*.cpp)
foreach(program IN LISTS programs)
  get_filename_component(name ${program} NAME_WE)
  file(READ ${program} code)
  string(REGEX REPLACE "int main\\((int argc, char\\*\\* argv)?\\)(.*)}\n$"
         "int run_${name}([[maybe_unused]] int argc, [[maybe_unused]] char** argv)\\2return 0;\n}\n"
         code "${code}")
  string(APPEND unit "#line 1 \"${program}\"\n${code}")
  if(code MATCHES "int run_${name}")
    string(APPEND choices "if (name == \"${name}\") return run_${name}(count - 1, words + 1);\n")
    add_test(NAME release_${name}
             COMMAND release_programs ${name} ${CMAKE_CURRENT_SOURCE_DIR}/23fb4db/saved/town.osm)
  endif()
endforeach()
string(APPEND unit "int main(int count, char** words) {\nconst std::string name = words[1];\n${choices}return 2;\n}\n")
file(CONFIGURE OUTPUT programs.cpp CONTENT "@unit@" @ONLY)

add_executable(release_programs ${CMAKE_CURRENT_BINARY_DIR}/programs.cpp)
target_include_directories(release_programs PRIVATE b99e8aa/programs)
target_link_libraries(release_programs PRIVATE clr::clp clr::osm clr::xlsx clr_asserting
                      nlohmann_json::nlohmann_json)
target_compile_options(release_programs PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)

# What those that print must say; the others tell by their exit status.
function(expect_output name pattern)
  set_tests_properties(release_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${pattern}")
endfunction()
expect_output(smallest "^cost 54, at most 4.194")
expect_output(readme_1 "^cost 54, at most 4.194")
expect_output(custom_metric "^2 routes cost 70")
expect_output(road_graph "^cost 17 via 0 (1 2 5 4 3|3 4 5 2 1) 0")
expect_output(by_hand "^0 violations, ratio 6.6525")
expect_output(custom_ufl "^ratio 4,")
expect_output(warm_start "^improved")
expect_output(formats_1 "\"cost\": 22")
expect_output(parts_1 "^25, then 25")
expect_output(search_1 "-> 25[.]")
expect_output(greedy_matching "^0 violations, no ratio")
expect_output(variants "^prizes: cost 47, at most 4.194.*groups: cost 22,")
expect_output(road_map "^site 0 to 1: 1.3 km in 2 minutes")
expect_output(rules_1 "^type [01] leaves depot [01] at ")
expect_output(variants_1 "^cost 47, of which prizes 25.left out: 1.left out: 2")
