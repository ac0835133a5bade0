#include "interface-client/engines/imu-svm/imu_svm.hpp"

#include <cmath>

#include "common/error.hpp"
#include "interface-client/engines/imu-svm/segmenter.hpp"
#include "interface-client/engines/imu_examples.hpp"
#include "interface-client/learn/classifier.hpp"
#include "interface-client/learn/pca.hpp"
#include "interface-client/learn/scaler.hpp"
#include "interface-client/signal/statistics.hpp"

namespace beckon::engines::imu_svm {
namespace {

// The best configurations of the paper's Table 3.
std::unique_ptr<learn::Classifier> train_classifier(const learn::Dataset& data, const Settings& settings) {
  const std::string& kind = settings.text("classifier");
  if (kind == "lda") return learn::train_lda(data, 0.1);
  if (kind == "adaboost") return learn::train_adaboost(data, 25, 100);
  if (kind == "knn") return learn::train_knn(data, 2);
  return learn::train_linear_svm(data, 0.1);
}

class SvmModel : public Model {
 public:
  SvmModel(const Lessons& lessons, const Settings& settings)
      : names_(lessons.wanted.begin(), lessons.wanted.end()),
        sensors_(sensors_of(lessons)),
        sensitivity_(settings.number("sensitivity")) {
    learn::Dataset data{.classes = names_.size()};
    std::vector<signal::ImuClip> clips;
    std::vector<double> rates;
    for (const Example& example : lessons.examples) {
      const auto name = std::ranges::find(names_, example.gesture);
      if (name == names_.end()) continue;
      data.labels.push_back(static_cast<std::size_t>(name - names_.begin()));
      clips.push_back(clip_of(example.stretch, sensors_));
      rates.push_back(signal::rate_of(clips.back(), 100));
    }
    rate_ = signal::median(rates);
    for (const auto& clip : clips) data.rows.push_back(describe(clip));
    scaler_.emplace(data.rows);
    for (auto& row : data.rows) row = scaler_->apply(row);
    pca_.emplace(data.rows, data.rows.size());
    for (auto& row : data.rows) row = pca_->apply(row);
    classifier_ = train_classifier(data, settings);
  }

  Guess classify(const Stretch& stretch) const override {
    check_sensors(stretch.channels());
    return classify(clip_of(stretch, sensors_));
  }

  Guess classify(const signal::ImuClip& clip) const {
    const learn::Vector support = classifier_->support(pca_->apply(scaler_->apply(describe(clip))));
    const std::size_t best = learn::best_class(support);
    return {names_[best], support[best]};
  }

  std::unique_ptr<Listener> listen(const proto::Stream& stream) const override;

 private:
  void check_sensors(const std::vector<std::string>& channels) const {
    if ((signal::ImuSensors::in(channels)&sensors_) == sensors_) return;
    throw Error(
        "the gestures were taught with {}, which this stream lacks; teach them again with this sensor",
        name_of(sensors_));
  }

  // The spectrum and the autoregression depend on the rate, so every clip is brought to the taught one.
  learn::Vector describe(const signal::ImuClip& clip) const {
    const bool same_rate = std::abs(signal::rate_of(clip, rate_) / rate_ - 1) < 0.1;
    return features(same_rate ? clip : signal::resample(clip, rate_), rate_);
  }

  std::vector<std::string> names_;
  signal::ImuSensors sensors_;
  double sensitivity_;
  double rate_ = 0;
  std::optional<learn::RangeScaler> scaler_;
  std::optional<learn::Pca> pca_;
  std::unique_ptr<learn::Classifier> classifier_;
};

class SvmListener : public Listener {
 public:
  SvmListener(const SvmModel& model, signal::ImuReader reader, Segmenter segmenter)
      : model_(model), reader_(reader), segmenter_(std::move(segmenter)) {}

  void push(double t, std::span<const double> values, std::vector<Detection>& found) override {
    if (const auto frame = reader_.read(t, values)) judge(segmenter_.push(*frame), found);
  }
  void finish(std::vector<Detection>& found) override { judge(segmenter_.finish(), found); }
  bool moving() const override { return segmenter_.moving(); }

 private:
  void judge(const std::optional<Segmenter::Movement>& movement, std::vector<Detection>& found) const {
    if (!movement) return;
    Detection& detection = found.emplace_back(Detection{movement->clip.front().t, movement->clip.back().t});
    if (movement->too_long) {
      detection.rejection = "it went on too long";
    } else {
      detection.guess = model_.classify(movement->clip);
    }
  }

  const SvmModel& model_;
  signal::ImuReader reader_;
  Segmenter segmenter_;
};

std::unique_ptr<Listener> SvmModel::listen(const proto::Stream& stream) const {
  check_sensors(stream.channels);
  return std::make_unique<SvmListener>(*this, signal::ImuReader(stream.channels, sensors_),
                                       Segmenter(sensitivity_, stream.rate));
}

}  // namespace

Engine engine() {
  return {"imu-svm",
          "The lead paper's pipeline: 81 features of two magnitudes. It rejects nothing",
          {sensitivity_setting(),
           {"classifier",
            "svm",
            "The paper's choice, or one it compared",
            0,
            0,
            {"svm", "lda", "adaboost", "knn"}}},
          [](const Lessons& lessons, const Settings& settings) -> std::unique_ptr<Model> {
            return std::make_unique<SvmModel>(lessons, settings);
          }};
}

}  // namespace beckon::engines::imu_svm
