# Builds interfaces.c in a project that has qtomeapi installed.
cmake_minimum_required(VERSION 3.19)
project(interfaces C)

function(qtome_flags variable)
  execute_process(
    COMMAND npx qtome cflags ${ARGN}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    OUTPUT_VARIABLE flags
    OUTPUT_STRIP_TRAILING_WHITESPACE
    COMMAND_ERROR_IS_FATAL ANY)
  separate_arguments(flags UNIX_COMMAND "${flags}")
  set(${variable} ${flags} PARENT_SCOPE)
endfunction()

# The full flags name the shim's C files beside the options.
qtome_flags(options --ile)
set(shim ${options})
list(FILTER shim INCLUDE REGEX "\\.c$")
list(FILTER options EXCLUDE REGEX "\\.c$")

add_executable(interfaces interfaces.c ${shim})
target_compile_options(interfaces PRIVATE ${options})
target_link_options(interfaces PRIVATE -pthread)
