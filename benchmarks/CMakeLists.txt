# Each AREA_benchmark.cpp becomes the program bin/AREA_benchmark.
find_package(benchmark REQUIRED CONFIG)
file(GLOB sources CONFIGURE_DEPENDS *_benchmark.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  quantail_program(${name} ${source})
  target_link_libraries(${name} PRIVATE benchmark::benchmark_main)
endforeach()
