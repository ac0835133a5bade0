beckon_driver(beckon-sensor myo SOURCES bled112.cpp myo.cpp LIBRARIES beckon_sensor)
