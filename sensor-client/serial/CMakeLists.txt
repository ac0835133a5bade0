beckon_driver(beckon-sensor serial SOURCES serial.cpp text_decoder.cpp LIBRARIES beckon_sensor)
