# These runs are too long for sanitizers, and the other tests cover the same code.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  return()
endif()

# Copies of the parameters in which the real numbers are variables hide the library's, so that a
# test can switch a part off.
foreach(part search bound)
  set(header clr/${part}/detail/parameters.hpp)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/${header})
  file(READ ${PROJECT_SOURCE_DIR}/include/${header} text)
  string(REPLACE "inline constexpr double" "inline double" text "${text}")
  file(CONFIGURE OUTPUT settable/${header} CONTENT "@text@" @ONLY)
endforeach()

clr_add_tests(quality .)
target_include_directories(quality_tests BEFORE PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/settable)
target_compile_options(quality_tests PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O2>)
