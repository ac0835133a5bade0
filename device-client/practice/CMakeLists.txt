beckon_driver(beckon-device practice SOURCES practice.cpp LIBRARIES beckon_device)
