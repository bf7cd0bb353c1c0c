# A project outside milkrun's own, which CI builds against the installed package.
cmake_minimum_required(VERSION 3.22)
project(uses_milkrun LANGUAGES CXX)

find_package(milkrun 1.0 REQUIRED)
add_executable(plan_example plan_example.cpp)
target_link_libraries(plan_example PRIVATE milkrun::inventory)
add_executable(routing_example routing_example.cpp)
target_link_libraries(routing_example PRIVATE milkrun::routing)
