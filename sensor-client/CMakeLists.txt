add_library(beckon_sensor STATIC outlet.cpp player.cpp uplink.cpp)
target_link_libraries(beckon_sensor PUBLIC beckon_common)

add_executable(beckon-sensor main.cpp convert.cpp)
target_link_libraries(beckon-sensor PRIVATE beckon_sensor)
beckon_add_driver_folders()
