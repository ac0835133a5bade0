pkg_check_modules(xtest IMPORTED_TARGET x11 xtst xkbcommon)
if(xtest_FOUND)
  beckon_driver(beckon-device desktop SOURCES desktop.cpp x_keymap.cpp xtest_input.cpp
                LIBRARIES beckon_device PkgConfig::xtest)
  add_executable(beckon-key-guard key_guard.cpp)
  target_link_libraries(beckon-key-guard PRIVATE PkgConfig::xtest)
else()
  beckon_missing_driver(beckon-device desktop "libx11-dev, libxtst-dev and libxkbcommon-dev")
endif()
