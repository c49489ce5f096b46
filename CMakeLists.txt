cmake_minimum_required(VERSION 3.21)
project(clr VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Capacitated location routing with a proven ratio")

option(CLR_BUILD_PROGRAM "Build the clr program" ${PROJECT_IS_TOP_LEVEL})
option(CLR_BUILD_EXAMPLES "Build the small examples" OFF)
option(CLR_BUILD_TESTS "Build the tests" OFF)
option(CLR_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(CLR_WITH_CLP "Offer the clr::clp target if Clp is installed" ${PROJECT_IS_TOP_LEVEL})
option(CLR_WITH_OSM "Offer the clr::osm target if libosmium is installed" ${PROJECT_IS_TOP_LEVEL})
option(CLR_WITH_XLSX "Offer the clr::xlsx target if libzip and pugixml are installed"
       ${PROJECT_IS_TOP_LEVEL})
option(CLR_WITH_COMPILED "Offer the clr::compiled targets, built only if something links them"
       ${PROJECT_IS_TOP_LEVEL})
option(CLR_INSTALL "Install the headers, the CMake package and the program" ${PROJECT_IS_TOP_LEVEL})
option(CLR_WARNINGS_AS_ERRORS "Fail on a warning in this project's own targets" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

find_package(Boost 1.74 REQUIRED CONFIG)
find_package(Threads REQUIRED)

add_library(clr INTERFACE)
add_library(clr::clr ALIAS clr)
target_include_directories(clr INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(clr INTERFACE cxx_std_20)
target_link_libraries(clr INTERFACE Boost::headers Threads::Threads)

# One file for each opt-in target. The installed package includes them too.
file(GLOB opt_ins CONFIGURE_DEPENDS examples/cmake/*.cmake)
foreach(opt_in IN LISTS opt_ins)
  include(${opt_in})
  get_filename_component(component ${opt_in} NAME_WE)
  if(TARGET clr::${component})
    list(APPEND clr_components ${component})
  endif()
endforeach()
file(CONFIGURE OUTPUT components.txt CONTENT "${clr_components}")

# For this project's own programs only; consumers get none of it.
add_library(clr_strict INTERFACE)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(clr_strict INTERFACE -Wall -Wextra -Wpedantic -Wshadow -fno-math-errno
                         $<$<BOOL:${CLR_WARNINGS_AS_ERRORS}>:-Werror>)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # With its default of 128 MB, GCC spends up to a quarter of its time collecting garbage.
  target_compile_options(clr_strict INTERFACE --param=ggc-min-heapsize=500000)
endif()

# For the tests and examples: assertions hold in every configuration.
add_library(clr_asserting INTERFACE)
target_compile_options(clr_asserting INTERFACE -UNDEBUG)
target_link_libraries(clr_asserting INTERFACE clr_strict)

if(CLR_BUILD_TESTS)
  enable_testing()
endif()
if(CLR_BUILD_PROGRAM)
  add_subdirectory(examples/cli)
endif()
if(CLR_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(CLR_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(CLR_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()

if(NOT CLR_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/clr)

# Opt-in targets are made where the package is used, with the libraries and the compiler there.
file(CONFIGURE OUTPUT clrConfig.cmake @ONLY CONTENT [=[
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/clrTargets.cmake")

function(clr_add_component name)
  string(TOUPPER "CLR_WITH_${name}" option)
  set(${option} ON)
  include("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/components/${name}.cmake" OPTIONAL)
endfunction()

foreach(clr_component IN LISTS clr_FIND_COMPONENTS)
  if(NOT TARGET clr::${clr_component})
    clr_add_component(${clr_component})
  endif()
  if(TARGET clr::${clr_component})
    set(clr_${clr_component}_FOUND TRUE)
  elseif(clr_FIND_REQUIRED_${clr_component})
    set(clr_FOUND FALSE)
    set(clr_NOT_FOUND_MESSAGE "No component ${clr_component}. There are clp (needs Clp and \
pkg-config), osm (needs libosmium), xlsx (needs libzip and pugixml) and compiled.")
  endif()
endforeach()
]=])
write_basic_package_version_file(clrConfigVersion.cmake COMPATIBILITY SameMajorVersion
                                 ARCH_INDEPENDENT)

install(TARGETS clr EXPORT clrTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT clrTargets NAMESPACE clr:: DESTINATION ${package_dir})
install(FILES ${PROJECT_BINARY_DIR}/clrConfig.cmake ${PROJECT_BINARY_DIR}/clrConfigVersion.cmake
        DESTINATION ${package_dir})
install(DIRECTORY include/clr TYPE INCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES ${opt_ins} DESTINATION ${package_dir}/components)
# The manual links to these by their places in the source.
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples bench TYPE DOC USE_SOURCE_PERMISSIONS
        REGEX "/(__pycache__|build|dist|[^/]*[.]egg-info|[.][^/]*)$" EXCLUDE)
if(CLR_BUILD_PROGRAM)
  install(TARGETS clr_program)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB TGZ)
  set(CPACK_PACKAGE_VENDOR "The clr maintainers")
  set(CPACK_PACKAGE_CONTACT "Clr maintainers <maintainers@users.noreply.clr.example>"
      CACHE STRING "The maintainer that the packages name")
  set(CPACK_PACKAGE_DESCRIPTION
      "A header-only C++20 library and a program that choose depots and vehicle routes.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev (>= 1.74)")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "nlohmann-json3-dev, coinor-libclp-dev, pkg-config, libosmium2-dev, libzip-dev, libpugixml-dev")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ${CLR_BUILD_PROGRAM})
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "^${PROJECT_SOURCE_DIR}/(build[^/]*|[.]git)/")
  include(CPack)
endif()
