pkg_check_modules(xinput IMPORTED_TARGET x11 xi)
if(xinput_FOUND)
  beckon_driver(beckon-sensor switch SOURCES evdev_buttons.cpp switch.cpp x11_buttons.cpp
                LIBRARIES beckon_sensor PkgConfig::xinput)
else()
  beckon_missing_driver(beckon-sensor switch "libx11-dev and libxi-dev")
endif()
