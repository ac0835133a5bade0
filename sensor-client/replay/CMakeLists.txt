beckon_driver(beckon-sensor replay SOURCES replay.cpp LIBRARIES beckon_sensor)
