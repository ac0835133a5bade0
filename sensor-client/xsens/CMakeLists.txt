beckon_driver(beckon-sensor xsens SOURCES xbus.cpp xsens.cpp LIBRARIES beckon_sensor)
