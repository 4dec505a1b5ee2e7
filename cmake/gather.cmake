# Makes one program of several, which runs the one whose name it is called by. They share nearly all their compile time,
# the engine and the models, so together they take a third as long. NAME_sources and NAME_needs describe each.
function(quantail_gather target)
  set(includes "#include <filesystem>\n")
  file(MAKE_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  foreach(name IN LISTS ARGN)
    set(body ${${name}_sources})
    list(TRANSFORM body REPLACE "(.+)" "#include \"\\1\"\n")
    list(JOIN body "" body)
    list(LENGTH ${name}_sources count)
    if(count EQUAL 1)
      # What it includes comes first, and so stays outside its namespace.
      file(STRINGS ${${name}_sources} lines REGEX "^#include ")
      list(JOIN lines "\n" lines)
      string(APPEND includes "${lines}\n")
      string(APPEND programs "namespace run_${name} {\n${body}}\n")
      set(entry run_${name}::main)
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${${name}_sources})
    else()
      set(entry run_${name})
      string(APPEND programs "#define main ${entry}\n${body}#undef main\n")
    endif()
    string(APPEND calls "  if (called == \"${name}\") return call(${entry}, argc, argv);\n")
    list(APPEND needs ${${name}_needs})
    file(CREATE_LINK ${target} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${name} SYMBOLIC)
  endforeach()

  file(CONFIGURE OUTPUT ${target}.cpp @ONLY CONTENT [[
@includes@
@programs@
inline int call(int (*entry)(), int, char**) { return entry(); }
inline int call(int (*entry)(int, char**), int argc, char** argv) { return entry(argc, argv); }

int main(int argc, char** argv) {
  const std::filesystem::path called = std::filesystem::path(argv[0]).filename();
@calls@  return 2;
}
]])
  quantail_program(${target} ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE ${needs})
endfunction()
