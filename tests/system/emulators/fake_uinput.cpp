// Preloaded into beckon-device, since a test cannot have /dev/uinput: it takes uinput's requests on an
// ordinary file, and prints them.
#include <linux/uinput.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstdarg>
#include <cstdio>

extern "C" int ioctl(int handle, unsigned long request, ...) noexcept {
  va_list rest;
  va_start(rest, request);
  void* argument = va_arg(rest, void*);
  va_end(rest);
  if (_IOC_TYPE(request) != UINPUT_IOCTL_BASE)
    return static_cast<int>(syscall(SYS_ioctl, handle, request, argument));

  const auto number = static_cast<int>(reinterpret_cast<long>(argument));
  if (request == UI_SET_EVBIT) std::printf("type %d\n", number);
  if (request == UI_SET_KEYBIT) std::printf("key %d\n", number);
  if (request == UI_SET_RELBIT) std::printf("axis %d\n", number);
  if (request == UI_DEV_SETUP) std::printf("name %s\n", static_cast<const uinput_setup*>(argument)->name);
  if (request == UI_DEV_CREATE) std::printf("create\n");
  std::fflush(stdout);
  return 0;
}
