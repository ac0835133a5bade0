from chaos import FAULTS, Chaos, unmatched
from rig import SLOWNESS


def test_each_kind_of_fault_once_while_gestures_stream(rig, desktop):
    chaos = Chaos(rig, desktop, seed=2)
    chaos.run(len(FAULTS))
    # The long run holds every one to a second. Here other work shares the machine.
    times = sorted(time for each in chaos.recoveries.values() for time in each)
    assert times[len(times) // 2] < SLOWNESS and times[-1] < 3 * SLOWNESS


def test_the_judge_sees_a_doubled_or_a_late_action():
    assert unmatched([1.1, 2.1], [1, 1.9], 0.5) == []
    assert unmatched([1.1, 1.2, 3], [1, 2], 0.5) == [1.2, 3]
