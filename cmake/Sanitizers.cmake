set(BECKON_SANITIZE "" CACHE STRING "Sanitizers to build with, as in address,undefined")
if(BECKON_SANITIZE)
  string(REPLACE "-O2" "-O1" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  add_compile_options(-fsanitize=${BECKON_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1
                      -D_GLIBCXX_ASSERTIONS
                      # Instrumented code draws false warnings.
                      -Wno-error)
  add_link_options(-fsanitize=${BECKON_SANITIZE})
endif()
