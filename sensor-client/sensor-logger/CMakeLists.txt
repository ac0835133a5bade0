beckon_driver(beckon-sensor sensor-logger SOURCES batches.cpp sensor_logger.cpp LIBRARIES beckon_sensor beckon_http)
