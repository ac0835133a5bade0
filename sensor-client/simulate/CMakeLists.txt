beckon_driver(beckon-sensor simulate SOURCES examples.cpp simulate.cpp wearer.cpp LIBRARIES beckon_sensor)
