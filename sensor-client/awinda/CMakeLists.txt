beckon_driver(beckon-sensor awinda SOURCES awinda.cpp monitor_decoder.cpp LIBRARIES beckon_sensor)
