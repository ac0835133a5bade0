add_library(beckon_proto STATIC fields.cpp messages.cpp interface_messages.cpp lines.cpp)
target_include_directories(beckon_proto PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(beckon_proto PUBLIC cxx_std_20)
target_link_libraries(beckon_proto PUBLIC nlohmann_json::nlohmann_json fmt::fmt)
