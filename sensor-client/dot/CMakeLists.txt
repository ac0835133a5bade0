beckon_driver(beckon-sensor dot SOURCES dot.cpp LIBRARIES beckon_sensor)
