// Keeps processes running.
//
//   killed, or failed after a good start  -> started again; at once, then more slowly if it keeps dying
//   failed on its very first start        -> Error: the set-up is wrong, and trying again would not mend it
//   ended with status 0 and `may_finish`  -> left finished (a replay that reached its end)
#pragma once

#include <list>
#include <memory>

#include "common/platform/process.hpp"
#include "proto/types.hpp"

namespace beckon::launcher {

struct Service {
  std::string program;
  Arguments arguments;
  bool may_finish = false;
};

class Supervisor {
 public:
  // Stops the processes, the last started first.
  ~Supervisor();

  void start(Service service);
  // Call often.
  void check();

 private:
  struct Supervised {
    Service service;
    std::unique_ptr<platform::Child> child;
    Instant started;
    Instant restart_at;
    Millis delay{0};
    int starts = 0;
  };

  static void launch(Supervised& process);
  // False if it is finished for good.
  static bool plan_restart(Supervised& process, platform::Ending ending);

  std::list<Supervised> processes_;
};

}  // namespace beckon::launcher
