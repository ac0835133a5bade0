beckon_driver(beckon-sensor witmotion SOURCES frames.cpp witmotion.cpp LIBRARIES beckon_sensor)
