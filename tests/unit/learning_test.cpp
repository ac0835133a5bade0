#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "common/atomic_file.hpp"
#include "interface-client/engines/imu-svm/segmenter.hpp"
#include "interface-client/learn/classifier.hpp"
#include "interface-client/learn/pca.hpp"
#include "interface-client/learn/scaler.hpp"

using namespace beckon;
using namespace beckon::learn;
namespace imu_svm = engines::imu_svm;

TEST_CASE("the 81 features equal those of NumPy and SciPy") {
  const auto cases = nlohmann::json::parse(read_file(BECKON_FIXTURES "/features.json").value()).at("cases");
  REQUIRE(cases.size() == 2);
  for (const auto& known : cases) {
    signal::ImuClip clip;
    for (const auto& row : known.at("rows")) clip.push_back({0, row.get<signal::ImuValues>()});
    const Vector features = imu_svm::features(clip, known.at("rate").get<double>());
    REQUIRE(features.size() == 81);
    CHECK_THAT(features, Catch::Approx(known.at("features").get<Vector>()).epsilon(1e-9).margin(1e-9));
  }
}

TEST_CASE("the features of a flat or tiny clip are finite") {
  const signal::ImuClip clip(GENERATE(1U, 2U, 5U, 40U), {0, {0, 0, 9.8, 0, 0, 0}});
  const Vector features = imu_svm::features(clip, 100);
  CHECK(features.size() == imu_svm::kFeatureCount);
  CHECK(std::ranges::all_of(features, [](double x) { return std::isfinite(x); }));
}

namespace {

std::vector<imu_svm::Segmenter::Movement> segment(double size, double seconds, double sensitivity) {
  imu_svm::Segmenter segmenter(sensitivity, 100);
  std::vector<imu_svm::Segmenter::Movement> found;
  for (int i = 0; i < 1000; ++i) {
    const double t = i / 100.0;
    const double swing = t >= 1 && t < 1 + seconds ? size * std::sin(25 * (t - 1)) : 0;
    if (auto movement = segmenter.push({t, {0, 0, 9.8 + swing, 0, 0, 0}})) found.push_back(*movement);
  }
  return found;
}

}  // namespace

TEST_CASE("Algorithm 1 cuts a movement with a margin, as sensitively as it is told") {
  const auto found = segment(6, 0.5, 1);
  REQUIRE(found.size() == 1);
  CHECK(found[0].clip.front().t == Approx(1 - imu_svm::Segmenter::kDelta).margin(0.1));
  CHECK(found[0].clip.back().t == Approx(1.5 + imu_svm::Segmenter::kDelta).margin(0.1));
  CHECK(segment(0.6, 0.5, 1).empty());
  CHECK(segment(0.6, 0.5, 4).size() == 1);
  CHECK(segment(6, 7, 1).at(0).too_long);
}

TEST_CASE("scaling maps the taught range to [-1, 1]") {
  const RangeScaler scaler({{0, 5, 10}, {4, 5, 30}});
  CHECK(scaler.apply({0, 5, 30}) == Vector{-1, 0, 1});
  CHECK(scaler.apply({2, 9, 40}) == Vector{0, 0, 2});
}

TEST_CASE("PCA keeps the directions in which the rows vary") {
  const Pca pca({{0, 0, 1}, {3, 4, 1}, {6, 8, 1}}, 3);
  REQUIRE(pca.apply({6, 8, 1}).size() == 1);
  CHECK(std::abs(pca.apply({6, 8, 1})[0]) == Approx(5));
  CHECK(pca.apply({-1, 7, 9})[0] == Approx(0).margin(1e-12));
}

TEST_CASE("every classifier separates one, two or three classes, from one example or more") {
  const Matrix centres{{0, 0}, {6, 0}, {0, 6}};
  Dataset data{.classes = GENERATE(1U, 2U, 3U)};
  const int examples = GENERATE(1, 4);
  for (std::size_t label = 0; label < data.classes; ++label) {
    for (int i = 0; i < examples; ++i) {
      data.rows.push_back({centres[label][0] + 0.3 * i, centres[label][1] + 0.2 * (i % 2)});
      data.labels.push_back(label);
    }
  }
  for (const auto& classifier : {train_linear_svm(data, 0.1), train_lda(data, 0.1),
                                 train_adaboost(data, 25, 100), train_knn(data, 2)}) {
    for (std::size_t label = 0; label < data.classes; ++label) {
      CHECK(best_class(classifier->support({centres[label][0] + 0.4, centres[label][1] - 0.3})) == label);
    }
  }
}

TEST_CASE("boosted stumps learn what one stump cannot") {
  const Dataset data{{{0}, {1}, {2}, {3}, {4}, {5}}, {0, 0, 1, 1, 0, 0}, 2};
  const auto errors = [&](int trees) {
    const auto classifier = train_adaboost(data, trees, 1);
    int wrong = 0;
    for (std::size_t i = 0; i < 6; ++i)
      wrong += best_class(classifier->support(data.rows[i])) != data.labels[i];
    return wrong;
  };
  CHECK(errors(1) == 2);
  CHECK(errors(25) == 0);
}
