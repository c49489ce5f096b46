find_package(CLI11 2.1 REQUIRED)
add_subdirectory(planner)

# The commands only parse the call and hand it to the planner, and CLI11 is slow to optimise.
add_library(clr_commands OBJECT arguments.cpp check.cpp generate.cpp main.cpp outputs.cpp plot.cpp
            session.cpp solve.cpp)
target_link_libraries(clr_commands PRIVATE clr::clr clr_strict CLI11::CLI11)
target_compile_definitions(clr_commands PRIVATE CLR_VERSION="${PROJECT_VERSION}")
set_target_properties(clr_commands PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
clr_light_unit(clr_commands 0 commands)

add_executable(clr_program ${commands})
target_link_libraries(clr_program PRIVATE clr_planner)
set_target_properties(clr_program PROPERTIES OUTPUT_NAME clr LINKER_LANGUAGE CXX
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
