pkg_check_modules(desktop IMPORTED_TARGET x11 xtst xkbcommon wayland-client sdbus-c++)
if(desktop_FOUND)
  add_library(beckon_virtual_seat STATIC virtual_seat.cpp)
  target_link_libraries(beckon_virtual_seat PUBLIC beckon_proto PkgConfig::desktop)
  add_library(beckon_desktop_input STATIC backends.cpp guard_link.cpp portal_input.cpp uinput_input.cpp
                                          wlroots_input.cpp x_keymap.cpp xkb_layout.cpp xtest_input.cpp)
  target_link_libraries(beckon_desktop_input PUBLIC beckon_device beckon_virtual_seat)
  beckon_driver(beckon-device desktop SOURCES desktop.cpp LIBRARIES beckon_desktop_input)
  add_executable(beckon-key-guard key_guard.cpp)
  target_link_libraries(beckon-key-guard PRIVATE beckon_virtual_seat)
else()
  beckon_missing_driver(beckon-device desktop
    "libx11-dev, libxtst-dev, libxkbcommon-dev, libwayland-dev, libsdbus-c++-dev and libsystemd-dev")
endif()
