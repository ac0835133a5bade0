add_library(beckon_hub STATIC dispatcher.cpp hub.cpp news_queue.cpp switchboard.cpp)
target_link_libraries(beckon_hub PUBLIC beckon_common)

add_executable(beckon-server main.cpp tcp_server.cpp)
target_link_libraries(beckon-server PRIVATE beckon_hub asio)

add_executable(beckon conform/conform.cpp conform/device_rules.cpp conform/sensor_rules.cpp conform/stage.cpp
                      launcher/demo_profile.cpp launcher/doctor.cpp launcher/drivers.cpp launcher/main.cpp
                      launcher/open.cpp launcher/status.cpp launcher/supervisor.cpp launcher/up.cpp)
target_link_libraries(beckon PRIVATE beckon_link)
