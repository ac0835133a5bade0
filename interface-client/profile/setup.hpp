#pragma once

#include "interface-client/pipeline/pipeline.hpp"
#include "interface-client/profile/profile.hpp"

namespace beckon::profile {

// `wanted` is the mapped gestures, or all of them while nothing is mapped.
engines::Lessons lessons_of(const Profile& profile);
// Trains the profile's engine. Throws Error if the examples do not suit it.
pipeline::Setup set_up(const Profile& profile, const std::function<void(double)>& progress = {});

}  // namespace beckon::profile
