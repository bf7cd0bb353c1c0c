cmake_minimum_required(VERSION 3.22)
project(milkrun VERSION 1.1.0 DESCRIPTION "Inventory-routing planner" LANGUAGES CXX)

option(MILKRUN_PLANNER "Build the milkrun program, and not only the libraries" ON)
option(MILKRUN_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(MILKRUN_UNITY "Compile the files of each folder together, which halves a full build" ON)
option(MILKRUN_STRICT "Treat warnings as errors" OFF)
option(MILKRUN_SANITIZE "Build with AddressSanitizer, UndefinedBehaviorSanitizer and assertions" OFF)
option(MILKRUN_SANITIZE_THREADS "Build with ThreadSanitizer" OFF)
option(MILKRUN_FUZZ "Build the libFuzzer targets; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT MILKRUN_SANITIZE AND NOT MILKRUN_SANITIZE_THREADS)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# -O3 takes longer to compile, so only the files named to milkrun_hot get it, for its vectorised loops.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
include(GNUInstallDirs)

# Fused multiply-adds would make results depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-semantic-interposition)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast
                    -Wnon-virtual-dtor -Wno-missing-field-initializers $<$<BOOL:${MILKRUN_STRICT}>:-Werror>)
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)  # GCC 12 warns falsely of std::string (bug 105329).
if(MILKRUN_SANITIZE)
    add_compile_options(-O1 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined,float-cast-overflow
                        -fno-sanitize-recover=all $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
    # These guard every access and take long to compile. AddressSanitizer reports a bad address by itself.
    add_compile_options(-fno-sanitize=null,alignment,object-size,pointer-overflow)
    add_link_options(-fsanitize=address,undefined)
endif()
if(MILKRUN_SANITIZE_THREADS)
    add_compile_options(-Og -g1 -fsanitize=thread)
    add_link_options(-fsanitize=thread)
endif()
if(MILKRUN_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Reading these takes most of the time that a small file needs to compile.
function(milkrun_precompile target)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <filesystem>
                              <functional> <map> <memory> <numeric> <optional> <set> <span> <stdexcept> <string>
                              <unordered_map> <variant> <vector> ${ARGN})
endfunction()

# Files of one folder use the same templates, and together they compile them once. So the names in their unnamed
# namespaces must differ.
function(milkrun_unite target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${MILKRUN_UNITY} UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source ${sources})
        if(source MATCHES "^([a-z]+)/")
            set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${CMAKE_MATCH_1})
        endif()
    endforeach()
endfunction()

# A module sees another's headers, as "milkrun/<module>/...", only if it links that module.
function(milkrun_module name)
    add_library(milkrun_${name} STATIC ${ARGN})
    add_library(milkrun::${name} ALIAS milkrun_${name})
    set(include_dir ${CMAKE_CURRENT_BINARY_DIR}/include)
    file(MAKE_DIRECTORY ${include_dir}/milkrun)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${include_dir}/milkrun/${name} SYMBOLIC)
    target_include_directories(milkrun_${name} PUBLIC $<BUILD_INTERFACE:${include_dir}>
                                                      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    target_compile_features(milkrun_${name} PUBLIC cxx_std_20)
    set_target_properties(milkrun_${name} PROPERTIES EXPORT_NAME ${name})
    milkrun_precompile(milkrun_${name})
    milkrun_unite(milkrun_${name})
endfunction()

function(milkrun_hot)
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
    set_property(SOURCE ${ARGN} PROPERTY SKIP_PRECOMPILE_HEADERS ON)  # They would bring their own -O2.
endfunction()

# Installed headers are a promise to users, so each module names only a few.
function(milkrun_install name)
    install(TARGETS milkrun_${name} EXPORT milkrun)
    foreach(header ${ARGN})
        get_filename_component(folder ${header} DIRECTORY)
        install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/milkrun/${name}/${folder})
    endforeach()
endfunction()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)

add_subdirectory(routing)
add_subdirectory(inventory)
if(MILKRUN_PLANNER)
    add_subdirectory(planner)
    if(MILKRUN_TESTS)
        enable_testing()
        add_subdirectory(tests)
    endif()
endif()

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/milkrun)
file(WRITE ${PROJECT_BINARY_DIR}/package/milkrun-config.cmake [[
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(fmt)
find_dependency(PkgConfig)
pkg_check_modules(milkrun_clp REQUIRED QUIET IMPORTED_TARGET clp)
include(${CMAKE_CURRENT_LIST_DIR}/milkrun-targets.cmake)
]])
write_basic_package_version_file(package/milkrun-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT milkrun NAMESPACE milkrun:: FILE milkrun-targets.cmake DESTINATION ${package_dir})
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_dir})
install(DIRECTORY scenarios DESTINATION ${CMAKE_INSTALL_DATADIR}/milkrun)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "milkrun maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libfmt-dev, coinor-libclp-dev, libbz2-dev, zlib1g-dev, liblapack-dev, pkg-config")
include(CPack)
