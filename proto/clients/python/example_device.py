"""Put your own motor's calls beside each print. The words printed are those that `beckon conform` watches for."""
from beckon import Device


class Arm(Device):
    def start(self, mode: str) -> None:
        print("start", mode, flush=True)

    def stop(self) -> None:
        print("stop", flush=True)

    def act(self, mode: str) -> None:
        print("act", mode, flush=True)


Arm("myarm", hold=["up", "down"], once=["grip"]).run()
