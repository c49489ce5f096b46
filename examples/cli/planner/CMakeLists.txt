# The static library under the program. This folder also builds alone, for other front ends.
if(NOT TARGET clr::clr)
  cmake_minimum_required(VERSION 3.21)
  project(clr_planner LANGUAGES CXX)
  foreach(dependency CLP OSM XLSX)
    option(CLR_WITH_${dependency} "Use it if it is installed" ON)
  endforeach()
  add_subdirectory(../../.. clr)
endif()

find_package(nlohmann_json 3.9 REQUIRED)

include(light_unit.cmake)

set(dependencies nlohmann_json::nlohmann_json $<TARGET_NAME_IF_EXISTS:clr::clp>
                 $<TARGET_NAME_IF_EXISTS:clr::osm> $<TARGET_NAME_IF_EXISTS:clr::xlsx>)

# Files that include the same headers compile much faster as one unit.
function(clr_planner_unit name)
  add_library(${name} OBJECT ${ARGN})
  target_link_libraries(${name} PRIVATE clr::clr clr_strict ${dependencies})
  # Hidden symbols let position-independent code inline and call as directly as any other.
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                        POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                        VISIBILITY_INLINES_HIDDEN ON)
endfunction()

# In this order, two cores finish at about the same time.
clr_planner_unit(clr_files depot_chart.cpp depot_report.cpp depot_study.cpp figures.cpp formats.cpp
                 map_file.cpp messages.cpp metric_trust.cpp model.cpp options.cpp output_file.cpp
                 random_instance.cpp solve.cpp summary.cpp verdict.cpp)
clr_planner_unit(clr_algorithms solver.cpp road_model.cpp)
clr_planner_unit(clr_search solver_search.cpp)
clr_planner_unit(clr_bound solver_bound.cpp)
clr_light_unit(clr_files 1 files)

# These passes take a fifth of GCC's time on the two largest units, and gain about 1% when they run.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 11)
  set(passes crossjumping dse expensive-optimizations gcse ipa-cp ipa-icf ipa-modref partial-inlining
             reorder-blocks-and-partition rerun-cse-after-loop schedule-insns2 store-merging
             thread-jumps tree-dominator-opts tree-tail-merge tree-vectorize tree-vrp)
  list(TRANSFORM passes PREPEND -fno-)
  target_compile_options(clr_algorithms PRIVATE ${passes})
  target_compile_options(clr_files PRIVATE ${passes} -fno-inline-functions-called-once)
endif()

add_library(clr_planner STATIC $<TARGET_OBJECTS:clr_algorithms> $<TARGET_OBJECTS:clr_search>
            $<TARGET_OBJECTS:clr_bound> ${files})
set_target_properties(clr_planner PROPERTIES LINKER_LANGUAGE CXX)
target_include_directories(clr_planner INTERFACE ..)
target_link_libraries(clr_planner PUBLIC clr::clr PRIVATE ${dependencies})
