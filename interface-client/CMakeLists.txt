# Recognition and matching: no socket, file or clock.
add_library(beckon_recognition STATIC
  signal/emg.cpp signal/even_sampler.cpp signal/fir.cpp signal/imu.cpp signal/spectrum.cpp signal/statistics.cpp
  signal/wavelet.cpp
  learn/adaboost.cpp learn/knn.cpp learn/lda.cpp learn/linear_algebra.cpp learn/pca.cpp learn/scaler.cpp
  learn/centroids.cpp learn/kernel_bayes.cpp learn/network.cpp learn/svm.cpp learn/tree.cpp
  engines/engine.cpp engines/imu_examples.cpp engines/registry.cpp
  engines/imu-svm/features.cpp engines/imu-svm/imu_svm.cpp engines/imu-svm/segmenter.cpp
  engines/motion/advice.cpp engines/motion/library.cpp engines/motion/motion.cpp engines/motion/repertoire.cpp
  engines/motion/search.cpp engines/motion/shape.cpp engines/motion/spotter.cpp engines/motion/trace.cpp
  engines/switch/presses.cpp
  engines/windowed/feed.cpp engines/windowed/pose_listener.cpp engines/windowed/pose_model.cpp
  engines/windowed/refit.cpp engines/windowed/syllabus.cpp
  engines/emg-ensemble/emg_ensemble.cpp engines/head/head.cpp engines/muscle/muscle.cpp engines/myo-svm/myo_svm.cpp
  engines/imu-cnn/header.cpp engines/imu-cnn/imu_cnn.cpp engines/imu-cnn/training.cpp
  pointing/bias.cpp pointing/options.cpp pointing/pointer.cpp pointing/reach.cpp pointing/steadier.cpp
  pointing/turning.cpp
  sequence/controller.cpp sequence/controller_pointing.cpp sequence/debouncer.cpp sequence/matcher.cpp
  sequence/timings.cpp
  pipeline/activity.cpp pipeline/capture.cpp pipeline/pipeline.cpp pipeline/recent_rows.cpp pipeline/steering.cpp)
target_link_libraries(beckon_recognition PUBLIC beckon_common PRIVATE Eigen3::Eigen dlib::dlib)

# These loops run on every sample, and only -O3 vectorises them.
set_source_files_properties(engines/motion/shape.cpp engines/motion/trace.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

add_library(beckon_interface STATIC
  profile/exchange.cpp profile/manifest.cpp profile/presets.cpp profile/profile.cpp profile/setup.cpp
  profile/shelf.cpp profile/store.cpp
  evaluation/data_sets.cpp evaluation/protocols.cpp evaluation/report.cpp evaluation/scoring.cpp
  live/event_lines.cpp live/history.cpp live/profile_keeper.cpp live/recorder.cpp live/service.cpp
  live/session.cpp live/sketcher.cpp)
target_link_libraries(beckon_interface PUBLIC beckon_recognition)

beckon_embed(page page_files ${CMAKE_CURRENT_SOURCE_DIR}/web/page)
add_executable(beckon-interface main.cpp web/actions.cpp web/page.cpp web/views.cpp ${page}
  commands/edit.cpp commands/eval.cpp commands/offline.cpp commands/pointing.cpp commands/preset.cpp
  commands/show.cpp commands/transfer.cpp)
target_link_libraries(beckon-interface PRIVATE beckon_interface beckon_http)
