beckon_driver(beckon-device glove SOURCES actuators.cpp glove.cpp LIBRARIES beckon_device)
