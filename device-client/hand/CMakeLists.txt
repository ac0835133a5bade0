beckon_driver(beckon-device hand SOURCES hand.cpp LIBRARIES beckon_device)
